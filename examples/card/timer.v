// A card to copy: a millisecond timer at port 40h.
//   OUT 40h   starts it, for that many milliseconds; 0 stops it
//   IN 40h    gives the milliseconds that are left
// See docs/tasks/own-design.md.
module timer #(
    parameter [7:0] PORT = 8'h40,
`ifdef TTL8800_CARD_HZ
    parameter integer CLK_HZ = `TTL8800_CARD_HZ
`else
    parameter integer CLK_HZ = 50_000_000
`endif
) (
    input  wire        clk,
    input  wire        poc_n,
    /* verilator lint_off UNUSEDSIGNAL */
    input  wire [15:0] address,     // The 8080 gives a port's number on both halves.
    /* verilator lint_on UNUSEDSIGNAL */
    input  wire [ 7:0] data_out,    // The data lines are named as the CPU sees them.
    input  wire        sinp,
    input  wire        sout,
    input  wire        pdbin,
    input  wire        pwr_n,
    output wire [ 7:0] data_in,
    output wire        data_in_on,
    output wire        running      // No bus line has this name, so it is only traced.
);
  localparam integer MILLISECOND = CLK_HZ / 1000;

  reg  [ 7:0] left;
  reg  [31:0] ticks;
  wire        addressed = address[7:0] == PORT;

  // The bus knows nothing of clk, so its strobe comes through two flip-flops.
  reg  [ 2:0] writing;
  always @(posedge clk) writing <= {writing[1:0], addressed && sout && !pwr_n};

  always @(posedge clk) begin
    ticks <= ticks == MILLISECOND - 1 ? 0 : ticks + 1;
    if (!poc_n) begin
      left <= 0;
    end else if (writing[2:1] == 2'b01) begin
      left  <= data_out;
      ticks <= 0;
    end else if (running && ticks == MILLISECOND - 1) begin
      left <= left - 1;
    end
  end

  assign running = left != 0;
  assign data_in = left;
  assign data_in_on = addressed && sinp && pdbin;
endmodule
