// Package machine simulates controllers that keep travel counters, on the
// protocol libraries' own servers.
package machine

import (
	"io"
	"log"
	"sync"
	"time"

	"github.com/simonvetter/modbus"
)

// Modbus is a Modbus TCP server with read-only registers. Start and Stop may be
// called again and again.
type Modbus struct {
	*modbus.ModbusServer

	mutex     sync.Mutex
	registers map[uint16]uint16
	clients   map[string]bool
	writes    int
}

// SilentUnit answers too late for a timeout of a second, like a dead device behind a gateway.
const SilentUnit = 99

// StartModbus serves on an address.
func StartModbus(address string) (*Modbus, error) {
	m := &Modbus{registers: map[uint16]uint16{}, clients: map[string]bool{}}
	var err error
	m.ModbusServer, err = modbus.NewServer(&modbus.ServerConfiguration{URL: "tcp://" + address, MaxClients: 50, Logger: log.New(io.Discard, "", 0)}, m)
	if err != nil {
		return nil, err
	}
	return m, m.Start()
}

// Set stores a value in two registers, high word first.
func (m *Modbus) Set(register uint16, value uint32) {
	m.mutex.Lock()
	defer m.mutex.Unlock()
	m.registers[register], m.registers[register+1] = uint16(value>>16), uint16(value)
}

// Seen returns how many connections have read, and how many writes were tried.
func (m *Modbus) Seen() (connections, writes int) {
	m.mutex.Lock()
	defer m.mutex.Unlock()
	return len(m.clients), m.writes
}

// HandleHoldingRegisters is part of modbus.RequestHandler.
func (m *Modbus) HandleHoldingRegisters(request *modbus.HoldingRegistersRequest) ([]uint16, error) {
	if request.UnitId == SilentUnit {
		time.Sleep(1500 * time.Millisecond)
	}
	m.mutex.Lock()
	defer m.mutex.Unlock()
	m.clients[request.ClientAddr] = true
	if request.IsWrite {
		m.writes++
		return nil, modbus.ErrIllegalFunction
	}
	var words []uint16
	for i := range request.Quantity {
		word, ok := m.registers[request.Addr+i]
		if !ok {
			return nil, modbus.ErrIllegalDataAddress
		}
		words = append(words, word)
	}
	return words, nil
}

// HandleInputRegisters is part of modbus.RequestHandler. They mirror the holding registers.
func (m *Modbus) HandleInputRegisters(r *modbus.InputRegistersRequest) ([]uint16, error) {
	return m.HandleHoldingRegisters(&modbus.HoldingRegistersRequest{ClientAddr: r.ClientAddr, UnitId: r.UnitId, Addr: r.Addr, Quantity: r.Quantity})
}

// HandleCoils is part of modbus.RequestHandler.
func (m *Modbus) HandleCoils(*modbus.CoilsRequest) ([]bool, error) {
	return nil, modbus.ErrIllegalFunction
}

// HandleDiscreteInputs is part of modbus.RequestHandler.
func (m *Modbus) HandleDiscreteInputs(*modbus.DiscreteInputsRequest) ([]bool, error) {
	return nil, modbus.ErrIllegalFunction
}
