// CPU board, drawing 880-102: the two-phase clock. The R and C values are inferred from the 8080A's limits.
module cpu_clock_sheet (
    input  logic tick,
    input  logic crystal,
    output logic oscillator_n,
    output logic phi1,
    output logic phi2,
    output logic phi1_12v,
    output logic phi2_12v
);
  logic crystal_n, oscillator, delayed, phi1_n, phi2_n;
  logic phi1_start, phi1_done, phi2_start, phi2_done;
  logic [3:0] unused_n;

  // The oscillator. The crystal's square wave stands for the feedback round the first two gates.
  ttl_7404 p (.a1(crystal), .y1(crystal_n), .a2(crystal_n), .y2(oscillator), .a3(oscillator), .y3(oscillator_n),
              .a4(1'b0), .y4(), .a5(1'b0), .y5(), .a6(1'b0), .y6());

  // R43 and C6 start phi2 125 ns after phi1.
  (* hot *)
  rc_network #(.OHMS(500), .PICOFARADS(500), .GAIN_MILLI(500), .INNER_OHMS(0))
      delay (.tick, .start(oscillator), .done(delayed));

  // Phi1 is 99 ns wide, phi2 249 ns.
  ttl_74123 q (.tick,
      .a1_n(1'b0), .b1(oscillator), .clr1_n(1'b1), .q1(phi1), .q1_n(phi1_n), .cext1(phi1_start), .rext1(phi1_done),
      .a2_n(1'b0), .b2(delayed),    .clr2_n(1'b1), .q2(phi2), .q2_n(phi2_n), .cext2(phi2_start), .rext2(phi2_done));
  (* hot *)
  rc_network #(.OHMS(5_600), .PICOFARADS(56))  qa (.tick, .start(phi1_start), .done(phi1_done));
  (* hot *)
  rc_network #(.OHMS(8_200), .PICOFARADS(100)) qb (.tick, .start(phi2_start), .done(phi2_done));

  // Pulled up to 12 V for the 8080.
  (* part = "7406" *)
  ttl_7405 n (.a({4'b0, phi2_n, phi1_n}), .y({unused_n, phi2_12v, phi1_12v}));
endmodule
