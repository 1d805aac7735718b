# The simulated machine. It is written down far more often than a real one needs.
sources:
  - name: lift-controller
    namespaces: [simulated]
    pollSeconds: 1
    writeSeconds: 3
    modbus: {address: "127.0.0.1:5020"}
  - name: cell-plc
    namespaces: [simulated]
    pollSeconds: 1
    writeSeconds: 3
    opcua: {endpoint: "opc.tcp://127.0.0.1:4840", securityMode: None}
