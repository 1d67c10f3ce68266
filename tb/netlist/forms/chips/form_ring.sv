// F5: a gate that feeds itself, and so never settles while it is enabled. Vcc 4, GND 3.
module form_ring (
    input  logic tick,
    input  logic ring,    // 1
    output logic ringing  // 2
);
  logic state = 1'b0;
  always_ff @(posedge tick) state <= ring && !state;
  assign ringing = state;
endmodule
