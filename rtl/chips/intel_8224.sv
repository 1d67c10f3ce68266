// 8224: clock generator and driver. Vcc 16, Vdd 9, GND 8.
//
//            +---u---+
//      reset |1    16| Vcc
//    resin_n |2    15| xtal1
//      rdyin |3    14| xtal2
//      ready |4    13| (TANK)
//       sync |5    12| osc
//   phi2_ttl |6    11| phi1
//    ststb_n |7    10| phi2
//        GND |8     9| Vdd
//            +-------+
//
//   xtal2 | xtal1 phi1 phi2 phi2_ttl
//   L     | H     L    H    H
//   H     | L     H    L    L
//
//   xtal2 resin_n rdyin sync | reset ready ststb_n
//   v     L       X     X    | H     rdyin L        phi2 rises
//   v     H       X     X    | L     rdyin H
//   ^     X       X     L    | =     =     =
//   H     X       X     H    | =     =     L        status strobe
//   L     X       X     X    | =     =     =
//
// An rc_network from `xtal1` to `xtal2` times half a period of the phases. A second one times half a period
// of `osc`, from `osc_start` to `osc_done`.
// Not modelled: delays; the divider by nine. Of its nine periods the real phi1 is high for 2, phi2 for the
//   next 5, and the status strobe is low in the last. Here each phase takes half, and the strobe lasts as
//   long as phi1. Also the hysteresis of `resin_n`, and overtone crystals.
// Source: Sergey Kiselev's KiCad symbol 8224: pins. Intel's 8080 Microcomputer Systems User's Manual, on the
//   8224: the phases. BarabashkaD/retroICs, ics/intel/8224/record.md (notes on Intel's data sheet
//   231464-001): `reset`, `ready` and `ststb_n`.
module intel_8224 (
    input  logic       tick,
    output logic       reset,        // 1
    input  logic       resin_n,      // 2
    input  logic       rdyin,        // 3
    output logic       ready,        // 4
    input  logic       sync,         // 5
    output logic       phi2_ttl,     // 6
    output logic       ststb_n,      // 7
    output logic       phi2,         // 10
    output logic       phi1,         // 11
    output logic       osc,          // 12
    input  logic       xtal2,        // 14
    output logic       xtal1,        // 15
    output logic       osc_start,
    input  logic       osc_done
);
  wire phase = !xtal2;
  logic phase_was = 1'b1, resetting = 1'b0, readied = 1'b0;
  wire phase_rises = phase && !phase_was;
  wire resetting_next = phase_rises ? !resin_n : resetting;
  wire readied_next = phase_rises ? rdyin : readied;

  always_ff @(posedge tick) begin
    phase_was <= phase;
    resetting <= resetting_next;
    readied   <= readied_next;
  end

  assign {xtal1, phi2, phi2_ttl, phi1} = {phase, phase, phase, !phase};
  assign {osc, osc_start} = {2{!osc_done}};
  assign reset = resetting;
  assign ready = readied;
  assign ststb_n = !(resetting || (sync && !phase));
endmodule
