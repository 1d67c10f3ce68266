// MCM6571A: character generator, 128 glyphs of 7 x 9 dots. Vbb 1, Vcc 2, Vdd 3, Vss 13.
//
//        +---u---+
//    Vbb |1    24| rs[3]
//    Vcc |2    23| rs[2]
//    Vdd |3    22| rs[1]
//   a[6] |4    21| rs[0]
//   d[5] |5    20| d[6]
//   d[3] |6    19| d[4]
//   d[1] |7    18| d[2]
//   a[5] |8    17| d[0]
//   a[4] |9    16| a[1]
//      - |10   15| a[0]
//   a[3] |11   14| -
//   a[2] |12   13| Vss
//        +-------+
//
//   a rs | d
//   X X  | cells[{a,rs}]  row `rs` of glyph `a`
//
// The host fills `cells` with what each code and row select gives, so lowered glyphs are stored lowered. In a
// design of `--card` it has the project's own font.
// Not modelled: the access time of up to 500 ns; the circuit that lowers a glyph.
// Source: Motorola's data sheet MCM6570, page 1: the function. nealcrook/nascom, hw_sim/nas1_vid.v, for the
//   MCM6576 of the same family: the address, row and output pins, except that it has a[1] on pin 14, and
//   counts the outputs from the other end. Pin 16 and the supply pins are from memory.
module mcm_6571 (
    input  logic [6:0] a,   // 4 8 9 11 12 16 15
    input  logic [3:0] rs,  // 24 23 22 21
    output logic [6:0] d    // 20 5 19 6 18 7 17
);
  logic [6:0] cells[2048];
`ifdef TTL8800_CARD
  `include "ttl8800_font.vh"
  initial for (int i = 0; i < 2048; i = i + 1) cells[i] = TTL8800_FONT[8*i+:7];
`else
  initial for (int i = 0; i < 2048; i = i + 1) cells[i] = '0;
`endif

  assign d = cells[{a, rs}];
endmodule
