// F3: generate loops, an enum, and a carry that is written as one wide gate. Vcc 20, GND 10.
module form_generate (
    input  logic       tick,
    input  logic       clk,      // 9
    input  logic [3:0] a,        // 4 3 2 1
    input  logic [3:0] b,        // 8 7 6 5
    output logic [4:0] sum,      // 15 14 13 12 11
    output logic [3:0] toggled,  // 19 18 17 16
    output logic       third     // 21, high after every third rise
);
  /* verilator lint_off UNOPTFLAT */
  wire [4:0] carry;
  /* verilator lint_on UNOPTFLAT */
  assign carry[0]   = 1'b0;
  assign carry[4:1] = a & b | (a ^ b) & carry[3:0];
  assign sum = {1'b0, a ^ b} ^ carry;

  logic clk_was = 1'b1;
  always_ff @(posedge tick) clk_was <= clk;

  for (genvar i = 0; i < 4; i = i + 1) begin : stage
    logic state = i % 2 == 1;
    always_ff @(posedge tick) begin
      if (clk && !clk_was && a[3-i]) state <= !state;
    end
    assign toggled[i] = state;
  end

  typedef enum logic [1:0] {FIRST, SECOND, THIRD} phase_t;
  phase_t phase = FIRST;
  always_ff @(posedge tick) begin
    if (clk && !clk_was) begin
      case (phase)
        FIRST: phase <= SECOND;
        SECOND: phase <= THIRD;
        default: phase <= FIRST;
      endcase
    end
  end
  assign third = phase == THIRD;
endmodule
