// An 88-PIO as the manual describes it, with no clock. BUG plants a fault.
module small_pio #(
    parameter logic [7:0] PORT = 8'h04,
    parameter int BUG = 0
) (
    input  logic        sinp, sout, pdbin, pwr_n, poc_n, cable_sbi, cable_sbo,
    /* verilator lint_off UNUSEDSIGNAL */
    input  logic [15:0] address,
    /* verilator lint_on UNUSEDSIGNAL */
    input  logic [ 7:0] data_out, cable_di,
    output logic [ 7:0] data_in, cable_do,
    output logic        data_in_on, bo, bin,
    output logic [ 7:0] vi_n
);
  logic [7:0] latched;
  logic [1:0] enabled;
  logic wanted, sent;
  wire addressed = address[6:1] == PORT[6:1] && (address[7] == PORT[7] || BUG == 1);
  wire writes = addressed && sout && !pwr_n;
  wire wanted_clear = !poc_n || (writes && (address[0] || BUG == 2));
  wire sent_clear = !poc_n || (addressed && sinp && pdbin && address[0] && BUG != 3);

  always_ff @(posedge writes) begin
    if (address[0]) cable_do <= BUG == 4 ? data_out & 8'h7F : data_out;
    if (!address[0] || BUG == 8) enabled <= BUG == 5 ? {data_out[0], data_out[1]} : data_out[1:0];
  end
  always_ff @(negedge cable_sbi) latched <= cable_di;
  always_ff @(negedge cable_sbo or posedge wanted_clear) wanted <= wanted_clear ? 1'b0 : 1'b1;
  always_ff @(negedge cable_sbi or posedge sent_clear) sent <= sent_clear ? 1'b0 : 1'b1;

  assign {bo, bin} = ~{wanted, sent};
  assign data_in = address[0] ? (BUG == 6 ? cable_di : latched) : BUG == 7 ? {6'h0, wanted, sent} : {6'h0, sent, wanted};
  assign data_in_on = addressed && sinp && pdbin;
  assign vi_n = {3'h7, ({sent, wanted} & enabled) == 0, 4'hF};
endmodule
