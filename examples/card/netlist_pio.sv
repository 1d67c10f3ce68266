// The project's own 88-PIO as a card, at ports 04h and 05h, with its pad BOTH on PINT.
module netlist_pio (
    input  logic        clk, sinp, sout, pdbin, pwr_n, poc_n,
    input  logic [15:0] address,
    input  logic [ 7:0] data_out,
    output logic [ 7:0] data_in, data_in_on,
    output logic        pint_n,
    input  logic [ 7:0] cable_di,
    input  logic        cable_sbi, cable_sbo,
    output logic [ 7:0] cable_do,
    output logic        bo, bin
);
  pio board (
      .tick(clk), .address(address[7:0]), .address_jumpers(7'd2), .both_n(pint_n), .out_n(), .in_n(), .out_enabled(),
      .in_enabled(), .sbi(), .sbo(), .data_read_n(), .*);
endmodule
