// 74S124: two gated voltage-controlled oscillators. Vcc 16, GND 9. The oscillators' own: Vcc 15, GND 8.
//
//             +---u---+
//       (2FC) |1    16| Vcc
//       (1FC) |2    15| Vcc
//      (1RNG) |3    14| (2RNG)
//   cx1_start |4    13| crystal2
//    cx1_done |5    12| (2CX1)
//       en1_n |6    11| en2_n
//          y1 |7    10| y2
//         GND |8     9| GND
//             +-------+
//
//   en1_n cx1_done | y1 cx1_start
//   H     X        | H  =          stopped
//   v     X        | H  ~          starts with a whole half period
//   L     ^        | ~  ~          a half period is over
//   L     v        | ~  ~
//
//   en2_n crystal2 | y2
//   H     X        | H
//   L     X        | crystal2
//
// The first oscillator times each half period by an rc_network: `cx1_start` toggles to start the delay, and
// the network toggles `cx1_done` when it has passed. The second passes on a crystal's wave.
// Not modelled: delays; the control voltages FC and RNG, which belong in the network's values; a capacitor on
//   the second oscillator, and the gating that keeps its first pulse whole.
// Source: TI's data sheet SDLS201A, page 1: pins, the enable, and the square wave with a whole first pulse.
//   How long the output stays high after the enable is a guess.
module ttl_74s124 (
    input  logic tick,
    input  logic en1_n,      // 6
    output logic cx1_start,  // 4
    input  logic cx1_done,   // 5
    output logic y1,         // 7
    input  logic en2_n,      // 11
    input  logic crystal2,   // 13
    output logic y2          // 10
);
  // A disabled oscillator rests high, and starts with a whole half period.
  logic en1_was = 1'b1, done1_was = 1'b0, start1 = 1'b0, level1 = 1'b1;
  wire swung1 = cx1_done != done1_was;
  wire start1_next = start1 ^ (!en1_n && (en1_was || swung1));
  assign y1 = en1_n || (level1 ^ swung1);
  assign cx1_start = start1;

  always_ff @(posedge tick) begin
    en1_was   <= en1_n;
    done1_was <= cx1_done;
    start1    <= start1_next;
    level1    <= y1;
  end

  assign y2 = en2_n || crystal2;
endmodule
