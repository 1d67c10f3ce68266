// Ordinary Verilog that no real part of ours happens to use, for tb/netlist/forms_test.cpp.
module forms (
    input logic tick,
    input logic [3:0] a,
    input logic [3:0] b,
    (* hot *) input logic clk,
    input logic write,
    input logic ring,
    output logic ringing,
    output logic [7:0] joined, offset, other_joined, other_offset, product, halved,
    output logic below, other_below, third,
    output logic [3:0] order, toggled, chosen, stored,
    output logic [4:0] sum,
    output logic [2:0] ones,
    output logic [1:0] window
);
  form_parameters ic1 (.a, .joined, .offset, .below);
  form_parameters #(.K(4'hC), .OFFSET(4'sd2), .SHIFT(3))
      ic2 (.a(b), .joined(other_joined), .offset(other_offset), .below(other_below));
  form_signed ic3 (.*);
  form_generate ic4 (.*);
  form_functions ic5 (.*);
  form_ring ic6 (.*);
endmodule
