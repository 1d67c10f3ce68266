// The project's own VTI as a card, at 8800h, for card.clock=125MHz.
module netlist_vti (
    input  logic        clk, clock, psync, phi1, smemr, sinp, mwrite, poc_n,
    input  logic [15:0] address,
    input  logic [ 7:0] data_out,
    output logic [ 7:0] data_in, data_in_on,
    output logic        pint_n,
    input  logic [ 7:0] key_data,
    input  logic        key_strobe,
    output logic        video, sync_n
);
  vti board (
      .tick(clk), .interrupt_n(pint_n), .base(6'h22), .columns_32(1'b0), .strobe_negative(1'b0), .strobe_on_bit_7(1'b0),
      .on_board_clock(1'b0), .crystal(1'b0), .hsync(), .vsync(), .hblank(), .vblank(), .row_end(), .dot_blank(),
      .dot_clock(), .*);
endmodule
