// One card for many tests, since each design takes seconds to build.
//   8000h to 80FFh   RAM, with one wait state
//   IN 50h           the number of rises of phi2 with PSYNC high
//   OUT 51h          pulls PINT until the acknowledge
//   OUT 52h          misbehaves: 1 holds PRDY, 2 drives the bus, 3 displays, 4 finishes, 5 holds PHOLD
module handy (
    input  logic        clk, phi2, psync, sinp, sout, sinta, smemr, pdbin, pwr_n, mwrite, pwait, poc_n,
    input  logic [15:0] address,
    input  logic [ 7:0] data_out,
    output wire  [ 7:0] data_in,
    output wire         prdy, pint_n, phold_n,
    output logic [ 7:0] Mode
);
  logic [7:0] ram[256];
  logic [7:0] cycles;
  logic requesting, has_waited;
  wire in_ram = address[15:8] == 8'h80;
  wire out_strobe = sout && !pwr_n;

  always_ff @(posedge phi2) begin
    if (!poc_n) cycles <= 0;
    else if (psync) cycles <= cycles + 1;
  end

  always_ff @(posedge clk) begin
    if (in_ram && mwrite) ram[address[7:0]] <= data_out;
    has_waited <= !psync && (has_waited || pwait);
    if (out_strobe && address[7:0] == 8'h51) requesting <= 1;
    if (out_strobe && address[7:0] == 8'h52) Mode <= data_out;
    if (out_strobe && address[7:0] == 8'h52 && Mode != 3 && data_out == 3) $display("mode %0d", data_out);
    if (Mode == 4) $finish;
    if (sinta || !poc_n) requesting <= 0;
    if (!poc_n) Mode <= 0;
  end

  // Floating outputs, as a card for a real bus has them.
  assign data_in = Mode == 2 ? 8'h00
                   : in_ram && smemr && pdbin ? ram[address[7:0]]
                   : sinp && pdbin && address[7:0] == 8'h50 ? cycles : 8'hzz;
  assign prdy = Mode == 1 || (in_ram && !has_waited) ? 1'b0 : 1'bz;
  assign pint_n = requesting ? 1'b0 : 1'bz;
  assign phold_n = Mode == 5 ? 1'b0 : 1'bz;
endmodule
