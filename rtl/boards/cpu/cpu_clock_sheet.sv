// CPU board, drawing 880-102: the two-phase clock. See docs/reference/boards/cpu-board.md.
(* source = "schematic",
   block1 = "oscillator: Crystal oscillator",
   block2 = "phases: Two-phase clock" *)
module cpu_clock_sheet (
    input  logic tick,
    input  logic crystal,
    output logic oscillator_n, phi1_ttl, phi1_n, phi2_ttl, phi1_12v, phi2_12v
);
  logic crystal_n, first_stage, coupled, second_stage, third_stage, oscillator, delayed, phi2_n;
  logic delay_done, phi1_start, phi1_done, phi2_start, phi2_done;
  (* stub *) logic [5:0] n_drives;
  (* stub *) logic floating;
  passive open_input (.a(1'b1), .y(floating));

  // The oscillator. The crystal's square wave stands for its feedback from pin 4 to pin 1.
  (* block = "oscillator", symbol = "crystal" *)
  polarity y1 (.a(crystal), .invert(1'b1), .y(crystal_n));
  passive c3 (.a(first_stage), .y(coupled));
  (* job = "crystal oscillator", block = "oscillator" *)
  ttl_7404 p (.a1(crystal_n), .y1(first_stage), .a2(coupled), .y2(second_stage), .a3(second_stage), .y3(third_stage),
              .a4(floating), .y4(), .a5(oscillator), .y5(oscillator_n), .a6(third_stage), .y6(oscillator));

  // The end of phi1 starts phi2. Repaired: pins 2, 3, 10 and 11 are on +5 V, and R41 is on pin 15.
  (* job = "one-shots of the two clock phases", block = "phases" *)
  ttl_74123 q (.tick,
      .a1_n(oscillator), .b1(1'b1), .clr1_n(1'b1), .q1(phi1_ttl), .q1_n(phi1_n), .cext1(phi1_start), .rext1(phi1_done),
      .a2_n(delayed),    .b2(1'b1), .clr2_n(1'b1), .q2(phi2_ttl), .q2_n(phi2_n), .cext2(phi2_start), .rext2(phi2_done));
  (* hot, r = "r41", c = "c4" *)
  rc_network #(.OHMS(13_000), .PICOFARADS(10)) qa (.tick, .start(phi1_start), .done(phi1_done));
  (* hot, r = "r42", c = "c5" *)
  rc_network #(.OHMS(6_200), .PICOFARADS(100)) qb (.tick, .start(phi2_start), .done(phi2_done));

  // The gain is inferred: C6 falls from 3.5 V to a threshold of 1.4 V.
  (* block = "phases" *)
  rc_filter r43 (.tick, .a(phi1_ttl), .done(delay_done), .y(delayed));
  (* hot, r = "r43", c = "c6" *)
  rc_network #(.OHMS(680), .PICOFARADS(20), .GAIN_MILLI(916), .INNER_OHMS(0))
      delay (.tick, .start(phi1_ttl), .done(delay_done));

  // Three gates to a phase, pulled up to 12 V by R29, R30, R32 and R33.
  (* part = "7406", job = "12 V clock drivers", block = "phases" *)
  ttl_7405 n (.a({{3{phi2_n}}, {3{phi1_n}}}), .y(n_drives));
  three_state_bus #(.DRIVERS(3), .WIDTH(1)) phi1_wire (.values(n_drives[2:0]), .enables(3'b111), .level(phi1_12v),
                                                       .driven(), .contention());
  three_state_bus #(.DRIVERS(3), .WIDTH(1)) phi2_wire (.values(n_drives[5:3]), .enables(3'b111), .level(phi2_12v),
                                                       .driven(), .contention());

  // Second names, for traces.
  logic phi1, phi2;
  assign {phi1, phi2} = {phi1_ttl, phi2_ttl};
  logic [1:0] unused_names;
  assign unused_names = {phi1, phi2};
endmodule
