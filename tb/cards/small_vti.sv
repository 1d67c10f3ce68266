// A VTI as the manual describes it, timed by phi2 and a dot clock in step with it: 16 MHz, or 8 at 32 columns.
// BUG plants a fault.
module small_vti #(
    parameter logic [5:0] BLOCK = 6'h22,
    parameter int COLUMNS = 64,
    parameter bit POLLED = 0,  // A negative strobe, on bit 7.
    parameter bit EAGER = 0,  // It interrupts as the key goes down, and not as it comes up.
    parameter int BUG = 0
) (
    input  logic        clk, phi2, smemr, sinp, pdbin, mwrite, poc_n, key_strobe,
    input  logic [15:0] address,
    input  logic [ 7:0] data_out, key_data,
    output logic [ 7:0] data_in,
    output logic        data_in_on, pint_n, video, sync_n
);
`ifdef TTL8800_CARD
  `include "ttl8800_font.vh"
`else
  localparam logic [16383:0] TTL8800_FONT = 0;  // For a linter.
`endif
  localparam int BITS = $clog2(16 * COLUMNS);
  logic [7:0] ram[16*COLUMNS];
  logic [7:0] key, code;
  logic waiting, was_down;
  int state, sweep, dot;
  wire addressed = address[15:10] == BLOCK;
  wire is_down = key_strobe ^ POLLED;

  always_ff @(posedge phi2) begin
    state <= state >= (BUG == 1 ? 126 : 116) ? 0 : state + 1;
    if (state == 107) sweep <= sweep >= (BUG == 2 ? 261 : 276) ? 0 : sweep + 1;
  end

  always_ff @(posedge clk) begin
    dot <= state < 15 ? -1 : dot + 1;
    if (addressed && mwrite) ram[address[BITS-1:0]] <= BUG == 3 ? data_out & 8'hBF : data_out;
    if (is_down || BUG == 4) key <= key_data;
    was_down <= is_down;
    waiting <= poc_n && ((is_down && !was_down) || (waiting && !(addressed && sinp && pdbin && BUG != 5)));
  end

  wire [6:0] glyph = TTL8800_FONT[8*{code[6:0], 4'(sweep%15)}+:7];
  wire [6:0] mirrored = {<<{glyph}};
  wire [9:0] dots = BUG == 6 ? {glyph, 3'b000} : BUG == 10 ? {3'b000, mirrored} : {3'b000, glyph};
  wire is_left = (dot % 10 < 5) ^ (BUG == 7);
  assign code = ram[BITS'((BUG == 8 ? sweep / 15 ^ 8 : sweep / 15) * COLUMNS + dot / 10)];
  assign video = sweep < 240 && dot >= 0 && dot < 10 * COLUMNS &&
                 (code[7] ? dots[9-dot%10] : !code[(is_left ? 5 : 2) - sweep%15/5]);
  assign sync_n = !(sweep >= 248 && sweep < 255 ? state < 108 || BUG == 9 : state < 9);
  assign data_in = smemr ? ram[address[BITS-1:0]] : {POLLED ? is_down : key[7], key[6:0]};
  assign data_in_on = addressed && pdbin && (smemr || sinp);
  assign pint_n = POLLED || (is_down && !EAGER) || !waiting;
endmodule
