// Display/control board, drawing 880-106: what the momentary switches do. All of it works by letting PRDY go
// high for a while, with or without a byte forced onto the 8080's data bus.
(* sheet, source = "schematic",
   block1 = "switches: Switches",
   block2 = "run: RUN, STOP and SINGLE STEP",
   block3 = "examine: EXAMINE",
   block4 = "next: EXAMINE NEXT",
   block5 = "deposit: DEPOSIT",
   block6 = "strobes: Data bus strobes",
   block7 = "bus: PSYNC and the bus driver" *)
module panel_control (
    input  logic       tick,
    input  logic       stop_sw_n, run_sw_n, step_sw_n, exm_sw_n, exm_nxt_sw_n, dep_sw_n, dep_nxt_sw_n,
    input  logic       prot_sw_n, unprot_sw_n, floating,
    input  logic [7:0] address_high,
    input  logic       do5, phi2, psync, pdbin, pwr_n, sinp, sout, poc_n,
    output logic       prdy_drive, run, ss, ssw_dsb_n, mwrite, prot, unprot,
    output logic       jam_jmp, jam_low, jam_high, jam_nop
);
  logic run_contact, stop_contact, prot_contact, unprot_contact;
  logic step_contact, exm_contact, exm_nxt_contact, dep_contact, dep_nxt_contact, common_start, common_done;
  logic running, run_n, stop, stop_now_n, step, step_n, panel_prdy, protect, unprotect;
  logic psync_n, sync, step_clear_n, exm_nxt_clear_n, sync_pulse_n;
  logic exm, exm_n, exm_nxt, exm_nxt_n, start_exm_nxt, counting_n, counting, count_clock, count_clock_n;
  logic count0, count0_n, count1, count1_n, first_count_n, second_count_n, third_count_n, nop_n;
  logic start_dep, dep, dep_n, cpu_write, write_n, write, port_377, port_377_n;
  logic step_settling, exm_settling, exm_nxt_settling, dep_nxt_settling, dep_nxt_settling_n;
  logic step_pulse_n, exm_nxt_pulse_n, dep_nxt_pulse_n;
  logic [1:0] m_start, m_done, l_start, l_done, k_start, k_done, g_start, g_done, f_start, f_done;
  (* stub *) logic [4:0] z_drives;

  // RUN and STOP switch phi2, through R23. PROTECT and UNPROTECT switch RUN, and the other five switch RUN
  // through C11, so none of those acts on a running machine.
  (* block = "run" *)
  contact #(.WIDTH(2)) s7 (.lever({run_sw_n, stop_sw_n}), .a({2{phi2}}), .y({run_contact, stop_contact}));
  (* block = "switches" *)
  contact #(.WIDTH(2)) s2 (.lever({prot_sw_n, unprot_sw_n}), .a({2{running}}), .y({prot_contact, unprot_contact}));
  (* block = "switches" *)
  capacitor_contacts #(.WIDTH(5)) s4_to_s6 (.tick, .common(running), .start(common_start), .done(common_done),
      .open({step_sw_n, exm_sw_n, exm_nxt_sw_n, dep_sw_n, dep_nxt_sw_n}),
      .y({step_contact, exm_contact, exm_nxt_contact, dep_contact, dep_nxt_contact}));
  // The gain is inferred: a switch's pull-up charges C11 from 0 V to a threshold of 1.4 V.
  (* c = "c11" *)
  rc_network #(.OHMS(1_000), .PICOFARADS(100_000), .GAIN_MILLI(329), .INNER_OHMS(0))
      common (.tick, .start(common_start), .done(common_done));

  // Five gates in parallel amplify PSYNC.
  (* job = "PSYNC amplifier", block = "bus" *)
  ttl_7404 z (.a1(psync_n), .y1(z_drives[0]), .a2(psync_n), .y2(z_drives[1]), .a3(psync_n), .y3(z_drives[2]),
              .a4(psync), .y4(psync_n), .a5(psync_n), .y5(z_drives[3]), .a6(psync_n), .y6(z_drives[4]));
  three_state_bus #(.DRIVERS(5), .WIDTH(1)) sync_wire (.values(z_drives), .enables(5'h1F), .level(sync),
                                                       .driven(), .contention());

  // The one-shots. Repaired: the resistor of each second half is on pin 7.
  // SINGLE STEP and EXAMINE NEXT wait out the bounce, and then give a short pulse.
  (* job = "SINGLE STEP's one-shots", block = "run" *)
  ttl_74123 m (.tick,
      .a1_n(step_contact),  .b1(1'b1), .clr1_n(1'b1), .q1(step_settling), .q1_n(), .cext1(m_start[0]), .rext1(m_done[0]),
      .a2_n(step_settling), .b2(1'b1), .clr2_n(1'b1), .q2(), .q2_n(step_pulse_n),  .cext2(m_start[1]), .rext2(m_done[1]));
  (* job = "EXAMINE NEXT's one-shots", block = "next" *)
  ttl_74123 k (.tick,
      .a1_n(1'b0), .b1(start_exm_nxt), .clr1_n(1'b1), .q1(exm_nxt_settling), .q1_n(),
      .cext1(k_start[0]), .rext1(k_done[0]),
      .a2_n(exm_nxt_settling), .b2(1'b1), .clr2_n(1'b1), .q2(), .q2_n(exm_nxt_pulse_n),
      .cext2(k_start[1]), .rext2(k_done[1]));
  // The end of EXAMINE's wait is J's first clock, and each PSYNC gives it another.
  (* job = "EXAMINE's one-shots", block = "examine" *)
  ttl_74123 l (.tick,
      .a1_n(exm_contact), .b1(1'b1), .clr1_n(1'b1), .q1(exm_settling), .q1_n(), .cext1(l_start[0]), .rext1(l_done[0]),
      .a2_n(1'b0),        .b2(sync), .clr2_n(1'b1), .q2(), .q2_n(sync_pulse_n), .cext2(l_start[1]), .rext2(l_done[1]));
  // DEPOSIT writes at once, and keeps the switches on the data bus for longer.
  (* job = "DEPOSIT's one-shots", block = "deposit" *)
  ttl_74123 g (.tick,
      .a1_n(1'b0), .b1(start_dep), .clr1_n(1'b1), .q1(dep), .q1_n(), .cext1(g_start[0]), .rext1(g_done[0]),
      .a2_n(1'b0), .b2(dep),       .clr2_n(1'b1), .q2(), .q2_n(dep_n), .cext2(g_start[1]), .rext2(g_done[1]));
  // DEPOSIT NEXT starts K as it begins, and G as it ends.
  (* job = "DEPOSIT NEXT's one-shots", block = "deposit" *)
  ttl_74123 f (.tick,
      .a1_n(dep_nxt_contact), .b1(1'b1), .clr1_n(1'b1), .q1(dep_nxt_settling), .q1_n(dep_nxt_settling_n),
      .cext1(f_start[0]), .rext1(f_done[0]),
      .a2_n(dep_nxt_settling), .b2(1'b1), .clr2_n(1'b1), .q2(), .q2_n(dep_nxt_pulse_n),
      .cext2(f_start[1]), .rext2(f_done[1]));
  (* r = "r3", c = "c1" *)
  rc_network #(.OHMS(47_000), .PICOFARADS(100_000)) ma (.tick, .start(m_start[0]), .done(m_done[0]));
  (* r = "r4", c = "c2" *)
  rc_network #(.OHMS(20_000), .PICOFARADS(20))      mb (.tick, .start(m_start[1]), .done(m_done[1]));
  (* r = "r5", c = "c3" *)
  rc_network #(.OHMS(47_000), .PICOFARADS(100_000)) la (.tick, .start(l_start[0]), .done(l_done[0]));
  (* r = "r6", c = "c4", hot *)
  rc_network #(.OHMS(7_500), .PICOFARADS(20))       lb (.tick, .start(l_start[1]), .done(l_done[1]));
  (* r = "r7", c = "c5" *)
  rc_network #(.OHMS(30_000), .PICOFARADS(100_000)) ka (.tick, .start(k_start[0]), .done(k_done[0]));
  (* r = "r8", c = "c6" *)
  rc_network #(.OHMS(7_500), .PICOFARADS(20))       kb (.tick, .start(k_start[1]), .done(k_done[1]));
  (* r = "r9", c = "c7" *)
  rc_network #(.OHMS(30_000), .PICOFARADS(1_000))   ga (.tick, .start(g_start[0]), .done(g_done[0]));
  (* r = "r10", c = "c8" *)
  rc_network #(.OHMS(30_000), .PICOFARADS(10_000))  gb (.tick, .start(g_start[1]), .done(g_done[1]));
  (* r = "r11", c = "c9" *)
  rc_network #(.OHMS(47_000), .PICOFARADS(100_000)) fa (.tick, .start(f_start[0]), .done(f_done[0]));
  (* r = "r12", c = "c10" *)
  rc_network #(.OHMS(7_500), .PICOFARADS(20))       fb (.tick, .start(f_start[1]), .done(f_done[1]));

  // The flip-flops SGL STP and RUN/STOP, and EXM NXT. The next cycle's PSYNC clears the first and the last.
  (* stub *) logic step_drive, run_drive, exm_nxt_drive;
  (* job = "single step and RUN/STOP flip-flops", block = "run" *)
  ttl_7400 h (.a1(step_pulse_n), .b1(step_n), .y1(step), .a2(step), .b2(step_clear_n), .y2(step_drive),
              .a3(run_contact), .b3(run_n), .y3(running), .a4(running), .b4(stop_now_n), .y4(run_drive));
  (* part = "74L00", job = "EXAMINE NEXT flip-flop; gates of DEPOSIT and EXAMINE's count",
     block = "next next deposit examine" *)
  ttl_7400 n (.a1(exm_nxt_pulse_n), .b1(exm_nxt_n), .y1(exm_nxt),
              .a2(exm_nxt), .b2(exm_nxt_clear_n), .y2(exm_nxt_drive),
              .a3(dep_nxt_pulse_n), .b3(dep_contact), .y3(start_dep),
              .a4(exm), .b4(sync_pulse_n), .y4(counting_n));
  feedback step_loop (.tick, .a(step_drive), .y(step_n));
  feedback run_loop (.tick, .a(run_drive), .y(run_n));
  feedback exm_nxt_loop (.tick, .a(exm_nxt_drive), .y(exm_nxt_n));

  // J counts the three cycles of EXAMINE's JMP, and wraps. EXM is true while it is not 0.
  (* job = "counter of EXAMINE's three cycles", block = "examine" *)
  ttl_7473 j (.tick, .clk1_n(count_clock_n), .clr1_n(poc_n), .j1(1'b1), .k1(1'b1), .q1(count0), .q1_n(count0_n),
                     .clk2_n(count0),        .clr2_n(poc_n), .j2(1'b1), .k2(1'b1), .q2(count1), .q2_n(count1_n));

  // MWRITE is made here for the 8080's writes too.
  (* part = "74L02", job = "gates of MWRITE and EXAMINE's clock", block = "deposit examine - deposit" *)
  ttl_7402 r (.a1(dep), .b1(cpu_write), .y1(write_n), .a2(counting), .b2(exm_settling), .y2(count_clock),
              .a3(floating), .b3(floating), .y3(), .a4(pwr_n), .b4(sout), .y4(cpu_write));

  // The strobes wait for PDBIN, so as not to spoil the status byte. DO5 is M1 during PSYNC, so STOP takes
  // effect in an instruction fetch.
  (* part = "74L10", job = "gates of STOP, EXAMINE NEXT and EXAMINE's second cycle", block = "next strobes run" *)
  ttl_7410 s (.a1(dep_nxt_settling_n), .b1(dep_nxt_settling_n), .c1(exm_nxt_contact), .y1(start_exm_nxt),
              .a2(count1), .b2(count0_n), .c2(pdbin), .y2(second_count_n),
              .a3(stop), .b3(sync), .c3(do5), .y3(stop_now_n));
  (* part = "74L10", job = "gates of EXAMINE's first and third cycles and the sense switches", block = "strobes" *)
  ttl_7410 t (.a1(count1), .b1(count0), .c1(pdbin), .y1(third_count_n),
              .a2(count1_n), .b2(pdbin), .c2(count0), .y2(first_count_n),
              .a3(pdbin), .b3(port_377), .c3(sinp), .y3(ssw_dsb_n));
  (* job = "gates that put the switches or a NOP on the data bus", block = "next examine strobes strobes" *)
  ttl_7400 u (.a1(exm_nxt), .b1(pdbin), .y1(nop_n), .a2(count0_n), .b2(count1_n), .y2(exm),
              .a3(third_count_n), .b3(ssw_dsb_n), .y3(jam_high), .a4(second_count_n), .b4(dep_n), .y4(jam_low));
  (* part = "74L30", job = "decoder of the sense switches' port", block = "strobes" *)
  ttl_7430 y (.a(address_high[7]), .b(address_high[4]), .c(address_high[3]), .d(address_high[2]),
              .e(address_high[0]), .f(address_high[1]), .g(address_high[5]), .h(address_high[6]), .y(port_377_n));

  (* part = "74L04", job = "inverters of write, STOP and EXAMINE's count",
     block = "deposit run examine examine examine run" *)
  ttl_7404 v (.a1(write_n), .y1(write), .a2(sync), .y2(step_clear_n), .a3(count_clock), .y3(count_clock_n),
              .a4(counting_n), .y4(counting), .a5(exm), .y5(exm_n), .a6(stop_contact), .y6(stop));
  (* job = "inverters of PROTECT, UNPROTECT, and the JMP and NOP strobes",
     block = "switches switches next strobes strobes next" *)
  ttl_7404 w (.a1(unprot_contact), .y1(unprotect), .a2(prot_contact), .y2(protect), .a3(sync), .y3(exm_nxt_clear_n),
              .a4(port_377_n), .y4(port_377), .a5(first_count_n), .y5(jam_jmp), .a6(nop_n), .y6(jam_nop));

  // PRDY = RUN + SS + EXM + EXM NXT.
  (* job = "PRDY gate", block = "bus" *)
  ttl_7430 o (.a(1'b1), .b(1'b1), .c(1'b1), .d(1'b1), .e(exm_nxt_n), .f(exm_n), .g(step_n), .h(run_n),
              .y(panel_prdy));
  (* job = "bus driver of PRDY, RUN, SS, MWRITE, PROT and UNPROT", block = "bus" *)
  ttl_8t97 x (.dis4(1'b0), .dis2(1'b0), .a({panel_prdy, running, protect, write, unprotect, step}),
              .y({prdy_drive, run, prot, mwrite, unprot, ss}), .y_on());
endmodule
