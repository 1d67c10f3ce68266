// A timing resistor and capacitor. `start` toggles to begin a delay; `done` toggles once it has passed
// since the latest start.
//
//   start | done
//   ^     | =     starts the delay, or starts it again
//   v     | =
//
// The delay is GAIN_MILLI / 1000 × (OHMS + INNER_OHMS) × PICOFARADS + FIXED_PS picoseconds. The defaults are the
// 74123's, 0.28 × (R + 700 Ω) × C; the 74LS123 has 0.32 × R × C. With IS_123, for either of them:
// - A capacitor below 1000 pF counts as larger by 20 pF + C / 4, or by (1000 pF - C) / 20 if that is less.
// - A start is ignored for 0.22 ns a picofarad after the last, or for half the delay if that is less.
// The simulator keeps this time itself. This body, which counts ticks, is for an FPGA.
// Table for: OHMS = 9300, PICOFARADS = 1000
// Not modelled: tolerances; that a clear ends the time in which a start is ignored.
// Source: MAME's 74123.cpp, after TI's data sheet: both constants. It and the abstract of TI's note SDLA006A:
//   the 0.22 ns. The term for small capacitors is fitted to one Altair CPU board, on which 13 kΩ and 10 pF gave
//   125 ns, and 6.2 kΩ and 100 pF gave 280 ns. For the 74LS123 it is a guess.
module rc_network #(
    parameter longint OHMS = 10_000,
    parameter longint PICOFARADS = 10_000,
    parameter longint GAIN_MILLI = 280,
    parameter longint INNER_OHMS = 700,
    parameter longint FIXED_PS = 0,
`ifdef TTL8800_CARD_HZ
    parameter longint TICK_PS = 64'd1_000_000_000_000 / `TTL8800_CARD_HZ,
`else
    parameter longint TICK_PS = 10_000,
`endif
    parameter bit     IS_123 = INNER_OHMS == 700 && GAIN_MILLI != 0
) (
    input  logic tick,
    input  logic start,
    output logic done
);
  localparam longint STRAY_FF = !IS_123 || PICOFARADS >= 1000 ? 0
                                : PICOFARADS < 100 ? 20_000 + 250 * PICOFARADS : 50 * (1000 - PICOFARADS);
  localparam longint DELAY_PS = GAIN_MILLI * (OHMS + INNER_OHMS) * (1000 * PICOFARADS + STRAY_FF) / 1_000_000 + FIXED_PS;
  localparam longint DEAF_PS = !IS_123 ? 0 : 440 * PICOFARADS < DELAY_PS ? 220 * PICOFARADS : DELAY_PS / 2;
  // Two ticks go by in the chip and here before the count begins and after it ends.
  localparam longint TICKS = DELAY_PS > 3 * TICK_PS ? DELAY_PS / TICK_PS - 2 : 1;
  localparam longint HEARS_FROM = TICKS > DEAF_PS / TICK_PS ? TICKS - DEAF_PS / TICK_PS + 1 : 1;
  localparam int BITS = $clog2(TICKS + 3);

  logic start_was = 1'b0, toggle = 1'b0;
  logic [BITS-1:0] left = '0;
  wire starts = start != start_was && left <= HEARS_FROM[BITS-1:0];

  always_ff @(posedge tick) begin
    start_was <= start;
    if (starts) left <= TICKS[BITS-1:0];
    else if (left != 0) left <= left - 1'b1;
    if (!starts && left == 1) toggle <= !toggle;
  end

  assign done = toggle;
endmodule
