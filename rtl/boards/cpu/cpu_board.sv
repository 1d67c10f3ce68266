// CPU board, drawing 880-101: the 8080, its bus drivers, status latch and gating.
// See docs/reference/boards/cpu-board.md.
(* source = "schematic",
   block3 = "clocks: Clock drivers and power-on clear",
   block4 = "processor: Processor",
   block5 = "requests: Ready, hold, interrupt and reset",
   block6 = "address: Address drivers",
   block7 = "out: Data out",
   block8 = "in: Data in",
   block9 = "status: Status latch" *)
module cpu_board (
    input  logic        tick,
    // The inside of the 8080.
    input  logic [31:0] from_core,
    output logic [13:0] to_core,
    // From the clock's sheet.
    input  logic        oscillator_n, phi1_ttl, phi1_n, phi2_ttl, phi1_12v, phi2_12v,
    // High while C1 charges, after the power comes on.
    input  logic        powering_up,
    // The cable to the panel: the 8080's own data bus, and the panel's open collectors on it.
    output logic [ 7:0] data,
    input  logic [ 7:0] panel_data,
    // The bus.
    (* connector = "bus" *)
    input  logic [ 7:0] data_in,
    input  logic        prdy, xrdy, pint_n, phold_n, preset_n, run, ss,
    input  logic        add_dsb_n, do_dsb_n, sta_dsb_n, cc_dsb_n, ssw_dsb_n,
    output logic [ 7:0] address_high, address_low, data_out,
    output logic        sinta, swo_n, sstack, shlta, sout, sm1, sinp, smemr,
    output logic        psync, pdbin, pwr_n, pwait, phlda, pinte,
    output logic        phi1, phi2, clock_n, poc_n
);
  logic [15:0] cpu_address;
  logic [7:0] status, cpu_data_on;
  logic [5:0] f_on, h_on;
  logic sync, dbin, wr_n, waiting, hlda, inte, ready, intr, hold, reset;
  logic add_dsb, do_dsb, sta_dsb, cc_dsb, pint, preset, powered, k_high, l_high;
  logic both_ready_n, both_ready, ready_synchronised, hold_synchronised_n, hold_synchronised;
  logic not_reading, not_running, g1_enb, di_dsb;
  logic [3:0] unused_h_on;
  (* stub *) logic [7:0] cpu_data;
  (* stub *) logic [5:0] f_data;
  (* stub *) logic [1:0] h_data;
  (* stub *) logic floating;
  passive open_input (.a(1'b1), .y(floating));

  (* job = "processor", block = "processor" *)
  intel_8080_socket a (.phi1(phi1_12v), .phi2(phi2_12v), .ready, .intr, .hold, .reset,
                       .d(data), .q(cpu_data), .q_on(cpu_data_on), .address(cpu_address), .address_on(),
                       .sync, .dbin, .wr_n, .waiting, .hlda, .inte, .to_core, .from_core);

  // The two-way data bus, pulled up by R9 to R16: the 8080, the data-in drivers and the panel.
  assign unused_h_on = h_on[3:0];
  three_state_bus #(.DRIVERS(3)) data_bus (
      .values({cpu_data, f_data[3:0], f_data[5:4], h_data[0], h_data[1], panel_data}),
      .enables({cpu_data_on, f_on[3:0], f_on[5:4], h_on[4], h_on[5], 8'hFF}),
      .level(data), .driven(), .contention());

  // The bus's disable lines and requests are active low.
  (* part = "74LS04", job = "inverters of the bus's disables, interrupt, hold and reset",
     block = "address out processor requests requests requests" *)
  ttl_7404 m (.a1(add_dsb_n), .y1(add_dsb), .a2(do_dsb_n), .y2(do_dsb), .a3(cc_dsb_n), .y3(cc_dsb),
              .a4(pint_n), .y4(pint), .a5(hold_synchronised_n), .y5(hold_synchronised), .a6(preset_n), .y6(preset));

  // Address and data out.
  (* job = "address driver, A0 to A5", block = "address" *)
  ttl_8t97 b (.dis4(add_dsb), .dis2(add_dsb), .a(cpu_address[5:0]), .y(address_low[5:0]), .y_on());
  (* job = "address driver, A6 to A9, A12 and A15", block = "address" *)
  ttl_8t97 c (.dis4(add_dsb), .dis2(add_dsb), .a({cpu_address[15], cpu_address[12], cpu_address[9:6]}),
              .y({address_high[7], address_high[4], address_high[1:0], address_low[7:6]}), .y_on());
  (* job = "driver of A10, A11, A13, A14, DO0 and DO1", block = "address out" *)
  ttl_8t97 d (.dis4(add_dsb), .dis2(do_dsb), .a({data[1:0], cpu_address[14:13], cpu_address[11:10]}),
              .y({data_out[1:0], address_high[6:5], address_high[3:2]}), .y_on());
  (* job = "data out driver, bits 2 to 7", block = "out" *)
  ttl_8t97 e (.dis4(do_dsb), .dis2(do_dsb), .a({data[4], data[5], data[6], data[7], data[2], data[3]}),
              .y({data_out[4], data_out[5], data_out[6], data_out[7], data_out[2], data_out[3]}), .y_on());

  // The status latch is open while PSYNC and phi1 coincide. RESET clears it.
  passive r35 (.a(1'b1), .y(k_high));
  (* job = "status latch", block = "status" *)
  intel_8212 k (.tick, .ds1_n(phi1_n), .ds2(psync), .md(k_high), .stb(k_high), .clr_n(preset_n),
                .d({data[3:0], data[4], data[5], data[6], data[7]}),
                .q({status[3:0], status[4], status[5], status[6], status[7]}), .q_on(), .int_n());

  // Status out, CLOCK, power-on clear, and data in. Repaired: the eight data-in drivers are turned round.
  polarity q1 (.a(powering_up), .invert(1'b1), .y(powered));
  (* job = "driver of four status lines, CLOCK and power-on clear", block = "status clocks" *)
  ttl_8t97 g (.dis4(sta_dsb), .dis2(1'b0), .a({oscillator_n, powered, status[3:0]}),
              .y({clock_n, poc_n, shlta, sstack, swo_n, sinta}), .y_on());
  (* job = "driver of four status lines, and receiver of DI0 and DI1", block = "status in" *)
  ttl_8t97 h (.dis4(sta_dsb), .dis2(di_dsb), .a({data_in[0], data_in[1], status[7:6], status[4], status[5]}),
              .y({h_data, smemr, sinp, sout, sm1}), .y_on(h_on));
  (* job = "data in receiver, bits 2 to 7", block = "in" *)
  ttl_8t97 f (.dis4(di_dsb), .dis2(di_dsb), .a({data_in[3:2], data_in[7:4]}), .y(f_data), .y_on(f_on));

  // G1 ENB = (PDBIN + PHLDA) (RUN + SS), and DI DSB = G1 DSB + SSW DSB.
  (* part = "74L02", job = "gates that enable data in", block = "in in status in" *)
  ttl_7402 o (.a1(pdbin), .b1(phlda), .y1(not_reading), .a2(run), .b2(ss), .y2(not_running),
              .a3(sta_dsb_n), .b3(sta_dsb_n), .y3(sta_dsb), .a4(not_running), .b4(not_reading), .y4(g1_enb));
  (* part = "74L00", job = "gates of ready and data in's disable", block = "- requests in requests" *)
  ttl_7400 r (.a1(floating), .b1(floating), .y1(), .a2(prdy), .b2(xrdy), .y2(both_ready_n),
              .a3(ssw_dsb_n), .b3(g1_enb), .y3(di_dsb), .a4(both_ready_n), .b4(both_ready_n), .y4(both_ready));

  // READY and HOLD may change only at the leading edge of phi2.
  passive r36 (.a(1'b1), .y(l_high));
  (* job = "ready and hold synchronisers", block = "requests" *)
  ttl_7474 l (.tick,
      .clk1(phi2), .d1(both_ready), .pre1_n(l_high), .clr1_n(l_high), .q1(ready_synchronised),  .q1_n(),
      .clk2(phi2), .d2(phold_n),    .pre2_n(l_high), .clr2_n(l_high), .q2(hold_synchronised_n), .q2_n());

  // Command and control, in and out, and the clocks.
  (* job = "buffers of the clocks, ready, interrupt, hold and reset", block = "requests clocks" *)
  ttl_8t97 i (.dis4(1'b0), .dis2(1'b0), .a({phi1_ttl, phi2_ttl, ready_synchronised, pint, hold_synchronised, preset}),
              .y({phi1, phi2, ready, intr, hold, reset}), .y_on());
  (* job = "driver of the command and control lines", block = "processor" *)
  ttl_8t97 j (.dis4(cc_dsb), .dis2(cc_dsb), .a({hlda, waiting, inte, dbin, wr_n, sync}),
              .y({phlda, pwait, pinte, pdbin, pwr_n, psync}), .y_on());
endmodule
