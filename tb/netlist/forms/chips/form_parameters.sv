// F1: parameters with sizes and signs. Vcc 20, GND 10.
module form_parameters #(
    parameter logic [3:0] K = 4'h5,
    parameter logic signed [3:0] OFFSET = -4'sd3,
    parameter int SHIFT = 1
) (
    input  logic [3:0] a,       // 4 3 2 1
    output logic [7:0] joined,  // 19 18 17 16 15 14 13 12
    output logic [7:0] offset,  // 28 27 26 25 24 23 22 21
    output logic       below    // 11
);
  localparam logic [2:0] CUT = 3'(K + 4'd9);

  assign joined = {a, K};
  assign offset = 8'($signed(a)) + 8'(OFFSET) + (8'(CUT) << SHIFT);
  assign below  = $signed(a) < OFFSET;
endmodule
