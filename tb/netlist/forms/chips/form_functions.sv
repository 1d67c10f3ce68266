// F4: functions, a case, part-selects with a variable base, and a memory with contents. Vcc 30, GND 29.
module form_functions (
    input  logic       tick,
    input  logic       write,   // 9
    input  logic [3:0] a,       // 4 3 2 1
    input  logic [3:0] b,       // 8 7 6 5
    output logic [2:0] ones,    // 12 11 10
    output logic [3:0] chosen,  // 16 15 14 13
    output logic [1:0] window,  // 18 17
    output logic [3:0] stored   // 22 21 20 19
);
  function automatic logic [2:0] count_ones(input logic [3:0] value);
    count_ones = '0;
    for (int i = 0; i < 4; i = i + 1) count_ones = count_ones + 3'(value[i]);
  endfunction

  logic [3:0] cells[4];
  initial for (int i = 0; i < 4; i = i + 1) cells[i] = 4'(3 * i + 2);
  always_ff @(posedge tick) begin
    if (write) cells[b[1:0]] <= a;
  end

  wire [7:0] both = {a, b};
  wire [1:0] choice = b[3:2];
  always_comb begin
    case (choice)
      2'd0: chosen = a - b;
      2'd1, 2'd2: chosen = a ~^ b;
      default: chosen = a << choice;
    endcase
  end

  assign ones   = count_ones(a) + count_ones(b & 4'h7);
  assign window = both[{1'b0, a[1:0]}+:2];
  assign stored = cells[a[3:2]];
endmodule
