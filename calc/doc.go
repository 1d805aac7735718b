// Package calc computes the loads, static safety factor and rated life of a
// linear axis by THK's published method. It has no clock and does no I/O.
//
// Describe an [Axis] and call [Axis.Evaluate]. Package catalog supplies the
// ratings of THK's products, and package modelcode reads their codes.
//
// # Frame
//
// Along is the forward direction of travel, Normal points from the rail to the
// table, and Across completes a right-handed frame. The origin is the centre
// of the blocks; on a KR or SKR unit it lies on the axis of the screw.
//
// # Units
//
// Lengths are in mm, forces in N, masses in kg and lives in km, unless a name
// says otherwise.
package calc
