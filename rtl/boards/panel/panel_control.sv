// Display/control board, drawing 880-106: what the momentary switches do. All of it works by letting PRDY go
// high for a while, with or without a byte forced onto the 8080's data bus.
(* sheet *)
module panel_control (
    input  logic       tick,
    input  logic       stop_sw_n, run_sw_n, step_sw_n, exm_sw_n, exm_nxt_sw_n, dep_sw_n, dep_nxt_sw_n,
    input  logic       reset_sw_n, prot_sw_n, unprot_sw_n,
    input  logic [7:0] address_high,
    input  logic       do5, phi2, psync, pdbin, pwr_n, sinp, sout, ps_n,
    output logic       panel_prdy, run, ss, ssw_dsb_n, mwrite, prot, unprot, reset, protected_memory,
    output logic       jam_jmp, jam_low, jam_high, jam_nop
);
  logic run_n, stop, stop_now_n, psync_n, step_n, at_rest;
  logic exm, exm_n, exm_keep, exm_read, exm_nxt, exm_nxt_n, set_exm_nxt_n;
  logic count_clock_n, count0, count0_n, count1, count1_n, first_count, second_count_n, third_count_n, fourth_count_n;
  logic start_dep_n, dep, dep_n, cpu_write, jamming, jamming_n, port_377, port_377_n;
  logic step_settling, exm_settling, exm_nxt_settling, dep_settling, dep_nxt_settling;
  logic step_pulse_n, exm_pulse_n, exm_nxt_pulse_n, dep_nxt_pulse_n;
  logic [1:0] m_start, m_done, l_start, l_done, k_start, k_done, g_start, g_done, f_start, f_done;

  // Each switch has a one-shot that waits 1.3 ms for the bounce to end, if the machine is stopped, and a second
  // that then gives one pulse: 46 ns to set a flip-flop, or DEP's 8.6 µs.
  ttl_74123 m (.tick,
      .a1_n(step_sw_n), .b1(run_n), .clr1_n(1'b1), .q1(step_settling), .q1_n(), .cext1(m_start[0]), .rext1(m_done[0]),
      .a2_n(step_settling), .b2(1'b1), .clr2_n(1'b1), .q2(), .q2_n(step_pulse_n),
      .cext2(m_start[1]), .rext2(m_done[1]));
  ttl_74123 l (.tick,
      .a1_n(exm_sw_n), .b1(run_n), .clr1_n(1'b1), .q1(exm_settling), .q1_n(), .cext1(l_start[0]), .rext1(l_done[0]),
      .a2_n(exm_settling), .b2(1'b1), .clr2_n(1'b1), .q2(), .q2_n(exm_pulse_n),
      .cext2(l_start[1]), .rext2(l_done[1]));
  ttl_74123 k (.tick,
      .a1_n(exm_nxt_sw_n), .b1(run_n), .clr1_n(1'b1), .q1(exm_nxt_settling), .q1_n(),
      .cext1(k_start[0]), .rext1(k_done[0]),
      .a2_n(exm_nxt_settling), .b2(1'b1), .clr2_n(1'b1), .q2(), .q2_n(exm_nxt_pulse_n),
      .cext2(k_start[1]), .rext2(k_done[1]));
  ttl_74123 g (.tick,
      .a1_n(start_dep_n), .b1(run_n), .clr1_n(1'b1), .q1(dep_settling), .q1_n(), .cext1(g_start[0]), .rext1(g_done[0]),
      .a2_n(dep_settling), .b2(1'b1), .clr2_n(1'b1), .q2(dep), .q2_n(dep_n),
      .cext2(g_start[1]), .rext2(g_done[1]));
  ttl_74123 f (.tick,
      .a1_n(dep_nxt_sw_n), .b1(run_n), .clr1_n(1'b1), .q1(dep_nxt_settling), .q1_n(),
      .cext1(f_start[0]), .rext1(f_done[0]),
      .a2_n(dep_nxt_settling), .b2(1'b1), .clr2_n(1'b1), .q2(), .q2_n(dep_nxt_pulse_n),
      .cext2(f_start[1]), .rext2(f_done[1]));
  rc_network #(.OHMS(47_000), .PICOFARADS(100_000)) ma (.tick, .start(m_start[0]), .done(m_done[0]));
  rc_network #(.OHMS(7_500), .PICOFARADS(20))       mb (.tick, .start(m_start[1]), .done(m_done[1]));
  rc_network #(.OHMS(47_000), .PICOFARADS(100_000)) la (.tick, .start(l_start[0]), .done(l_done[0]));
  rc_network #(.OHMS(7_500), .PICOFARADS(20))       lb (.tick, .start(l_start[1]), .done(l_done[1]));
  rc_network #(.OHMS(47_000), .PICOFARADS(100_000)) ka (.tick, .start(k_start[0]), .done(k_done[0]));
  rc_network #(.OHMS(7_500), .PICOFARADS(20))       kb (.tick, .start(k_start[1]), .done(k_done[1]));
  rc_network #(.OHMS(47_000), .PICOFARADS(100_000)) ga (.tick, .start(g_start[0]), .done(g_done[0]));
  rc_network #(.OHMS(30_000), .PICOFARADS(1_000))   gb (.tick, .start(g_start[1]), .done(g_done[1]));
  rc_network #(.OHMS(47_000), .PICOFARADS(100_000)) fa (.tick, .start(f_start[0]), .done(f_done[0]));
  rc_network #(.OHMS(7_500), .PICOFARADS(20))       fb (.tick, .start(f_start[1]), .done(f_done[1]));

  // RUN/STOP, and SGL STP, which the next cycle's PSYNC clears.
  ttl_7474 r (.tick, .pre1_n(run_sw_n),     .clr1_n(stop_now_n), .clk1(1'b0), .d1(1'b0), .q1(run), .q1_n(run_n),
                     .pre2_n(step_pulse_n), .clr2_n(psync_n),    .clk2(1'b0), .d2(1'b0), .q2(),    .q2_n(step_n));
  // DO5 is M1 during PSYNC, so STOP takes effect in an instruction fetch. The other gate finds IN 377.
  ttl_7420 v (.a1(stop),     .b1(do5),  .c1(phi2),  .d1(psync), .y1(stop_now_n),
              .a2(port_377), .b2(sinp), .c2(pdbin), .d2(1'b1),  .y2(ssw_dsb_n));
  ttl_7430 w (.a(address_high[0]), .b(address_high[1]), .c(address_high[2]), .d(address_high[3]),
              .e(address_high[4]), .f(address_high[5]), .g(address_high[6]), .h(address_high[7]), .y(port_377_n));

  // EXM lasts for the three cycles of a JMP, EXM NXT for the one of a NOP.
  ttl_7474 u (.tick, .pre1_n(exm_pulse_n),   .clr1_n(exm_keep), .clk1(1'b0), .d1(1'b0), .q1(exm), .q1_n(exm_n),
                     .pre2_n(set_exm_nxt_n), .clr2_n(psync_n),  .clk2(1'b0), .d2(1'b0), .q2(exm_nxt), .q2_n(exm_nxt_n));
  ttl_7473 j (.tick, .clk1_n(count_clock_n), .clr1_n(exm), .j1(1'b1), .k1(1'b1), .q1(count0), .q1_n(count0_n),
                     .clk2_n(count0),        .clr2_n(exm), .j2(1'b1), .k2(1'b1), .q2(count1), .q2_n(count1_n));

  // PRDY = RUN + SS + EXM + EXM NXT.
  ttl_7430 o (.a(run_n), .b(step_n), .c(exm_n), .d(exm_nxt_n), .e(1'b1), .f(1'b1), .g(1'b1), .h(1'b1),
              .y(panel_prdy));

  // The strobes. They wait for PDBIN, so as not to spoil the status byte.
  ttl_7408 t (.a1(count0_n), .b1(count1_n), .y1(first_count), .a2(first_count), .b2(exm_read), .y2(jam_jmp),
              .a3(exm), .b3(pdbin), .y3(exm_read), .a4(exm_nxt), .b4(pdbin), .y4(jam_nop));
  ttl_7410 y (.a1(pdbin), .b1(count0),    .c1(count1_n), .y1(second_count_n),
              .a2(pdbin), .b2(count0_n),  .c2(count1),   .y2(third_count_n),
              .a3(exm_n), .b3(exm_nxt_n), .c3(dep_n),    .y3(jamming));
  ttl_7400 x (.a1(psync), .b1(exm), .y1(count_clock_n), .a2(count0), .b2(count1), .y2(fourth_count_n),
              .a3(second_count_n), .b3(dep_n), .y3(jam_low), .a4(third_count_n), .b4(ssw_dsb_n), .y4(jam_high));

  // DEP NXT starts EXM NXT and DEP together; DEP's own delay puts them in order. The bus's SS line keeps the
  // data-in drivers on for the lamps of a stopped machine, except while the panel needs the data bus.
  ttl_7408 h (.a1(fourth_count_n),  .b1(at_rest),         .y1(exm_keep),
              .a2(exm_nxt_pulse_n), .b2(dep_nxt_pulse_n), .y2(set_exm_nxt_n),
              .a3(dep_sw_n),        .b3(dep_nxt_pulse_n), .y3(start_dep_n),
              .a4(run_n),           .b4(jamming_n),       .y4(ss));

  // MWRITE is made here for the 8080's writes too.
  ttl_7402 p (.a1(pwr_n), .b1(sout), .y1(cpu_write), .a2(prot_sw_n), .b2(run), .y2(prot),
              .a3(unprot_sw_n), .b3(run), .y3(unprot), .a4(run), .b4(reset), .y4(at_rest));
  ttl_7432 s (.a1(cpu_write), .b1(dep), .y1(mwrite), .a2(1'b0), .b2(1'b0), .y2(),
              .a3(1'b0), .b3(1'b0), .y3(), .a4(1'b0), .b4(1'b0), .y4());

  ttl_7404 n (.a1(stop_sw_n), .y1(stop), .a2(reset_sw_n), .y2(reset), .a3(psync), .y3(psync_n),
              .a4(port_377_n), .y4(port_377), .a5(jamming), .y5(jamming_n), .a6(ps_n), .y6(protected_memory));
endmodule
