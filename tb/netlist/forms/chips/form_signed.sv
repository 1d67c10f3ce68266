// F2: signed wires, each with an `assign` of its own. Vcc 40, GND 39.
module form_signed (
    input  logic signed [3:0] a,        // 4 3 2 1
    input  logic        [3:0] b,        // 8 7 6 5
    output logic        [7:0] product,  // 16 15 14 13 12 11 10 9
    output logic        [7:0] halved,   // 24 23 22 21 20 19 18 17
    output logic        [3:0] order     // 28 27 26 25
);
  wire signed [3:0] other;
  wire signed [7:0] wide;
  logic [3:0] negated;

  assign other = b;
  assign wide = 8'(a);
  assign negated = -b;
  assign product = a * other;
  assign halved = wide >>> b[1:0];
  assign order[0] = a < other, order[1] = a >= other;
  assign order[2] = $unsigned(a) > b;
  assign order[3] = ^negated;
endmodule
