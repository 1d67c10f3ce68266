// MITS 88-VI vectored interrupt board, with the 88-RTC's real-time clock. See docs/reference/boards/vi.md.
(* source = "schematic",
   block1 = "port: Port decoder",
   block2 = "control: Control register",
   block3 = "priority: Priority and vector",
   block4 = "acknowledge: Interrupt acknowledge",
   block5 = "divider: 10 kHz divider",
   block6 = "decades: Decade dividers",
   block7 = "clock: Clock interrupt" *)
module vi (
    input  logic       tick,
    // The bus. `mains` is the power supply's half-wave on line 55.
    (* hot, connector = "bus" *) input logic clock,
    input  logic       mains,
    input  logic [7:0] address, data_out, vi_n,
    input  logic       sout, sinta, pdbin, pwr_n, pinte, poc_n,
    output logic [7:0] data_in, data_in_on,
    output logic       pint_n,
    // Pad S goes to CF (0) or LF (1), and pad IN to A, B, C or D (0 to 3).
    (* jumper *) input logic source_jumper,
    (* jumper *) input logic [1:0] divider_jumper,
    // The pad RI, which is jumpered to a VI line, and the two halves of H.
    (* connector = "test point" *)
    output logic       ri_n, enabled, clock_enabled
);
  logic a0_n, port_n, port, sout_n, output_cycle, pwr, ecs_n, ecs, clk, poc, clear_n;
  logic [7:0] data_n;
  logic do5, do6, do7, pinte_n, inte, sinta_n, pdbin_n, acknowledge, acknowledge_n, vector_n, enabled_n;
  logic int_n, interrupting, request_n, rtc_n, rtc_request, rtc_served, rtc_clear_n, divider_clear_n;
  logic [2:0] level, vector;
  logic f_high;
  logic [2:0] unused_d_on;
  (* stub *) logic [1:0] unused_d;
  (* stub *) logic unused_c, floating;
  passive open_input (.a(1'b1), .y(floating));

  // Receivers.
  (* part = "74LS14", block = "priority priority priority control - priority" *)
  ttl_7404 a (.a1(data_out[0]), .y1(data_n[0]), .a2(data_out[1]), .y2(data_n[1]), .a3(data_out[2]), .y3(data_n[2]),
              .a4(data_n[5]), .y4(do5), .a5(floating), .y5(), .a6(data_out[3]), .y6(data_n[3]));
  (* part = "74LS14", block = "priority control - acknowledge - -" *)
  ttl_7404 j (.a1(pinte_n), .y1(inte), .a2(data_out[7]), .y2(data_n[7]), .a3(floating), .y3(),
              .a4(sinta), .y4(sinta_n), .a5(floating), .y5(), .a6(floating), .y6());
  (* part = "74LS14", block = "port port port clock control acknowledge" *)
  ttl_7404 m (.a1(address[0]), .y1(a0_n), .a2(port_n), .y2(port), .a3(sout_n), .y3(output_cycle),
              .a4(data_out[4]), .y4(data_n[4]), .a5(data_out[6]), .y5(data_n[6]), .a6(pdbin), .y6(pdbin_n));
  (* part = "74LS14", block = "divider control port port control priority" *)
  ttl_7404 n (.a1(clock), .y1(clk), .a2(poc_n), .y2(poc), .a3(sout), .y3(sout_n),
              .a4(pwr_n), .y4(pwr), .a5(data_out[5]), .y5(data_n[5]), .a6(pinte), .y6(pinte_n));
  (* part = "74L04", block = "port control control priority - control" *)
  ttl_7404 e (.a1(ecs_n), .y1(ecs), .a2(data_n[7]), .y2(do7), .a3(data_n[6]), .y3(do6),
              .a4(int_n), .y4(interrupting), .a5(floating), .y5(), .a6(poc), .y6(clear_n));

  // Port 376 octal. P's other gate reloads the counters R and V.
  logic cf, reload_n;
  logic [3:1] low_count;
  (* part = "74L30", block = "port" *)
  ttl_7430 l (.a(address[5]), .b(address[1]), .c(address[4]), .d(address[2]), .e(address[3]), .f(address[6]),
              .g(address[7]), .h(a0_n), .y(port_n));
  (* part = "74L20", block = "port divider" *)
  ttl_7420 p (.a1(1'b1), .b1(pwr), .c1(output_cycle), .d1(port), .y1(ecs_n),
              .a2(cf), .b2(low_count[1]), .c2(low_count[2]), .d2(low_count[3]), .y2(reload_n));

  // The end of an OUT takes bit 7, which enables the board, and bit 6, which enables its clock.
  (* part = "74LS73", block = "control" *)
  ttl_74ls73 h (.tick, .clk1_n(ecs), .clr1_n(clear_n), .j1(do7), .k1(data_n[7]), .q1(enabled), .q1_n(enabled_n),
                       .clk2_n(ecs), .clr2_n(clear_n), .j2(do6), .k2(data_n[6]), .q2(clock_enabled), .q2_n());

  // VI0 is the 8214's highest request. C keeps the level that won, for bits 3 to 5 of the RST.
  (* block = "priority" *)
  intel_8214 b (.tick, .b_n(data_n[2:0]), .sgs_n(data_n[3]), .ecs_n, .clk, .inte, .elr_n(1'b0), .etlg(1'b1),
                .r_n({vi_n[0], vi_n[1], vi_n[2], vi_n[3], vi_n[4], vi_n[5], vi_n[6], vi_n[7]}),
                .int_n, .a_n(level), .enlg());
  (* part = "74LS75", block = "priority" *)
  ttl_7475 c (.tick, .d({floating, level}), .g12(interrupting), .g34(interrupting), .q({unused_c, vector}), .q_n());
  (* block = "priority acknowledge" *)
  ttl_8t97 d (.dis4(vector_n), .dis2(enabled_n), .a({request_n, {2{floating}}, vector}),
              .y({pint_n, unused_d, data_in[5:3]}), .y_on({unused_d_on, data_in_on[5:3]}));
  assign {data_in[7:6], data_in[2:0], data_in_on[7:6], data_in_on[2:0]} = {5'h1F, 5'h00};

  // F's first half is the clock's request. Its second holds PINT from the 8214's pulse to the acknowledge.
  // Repaired: pin 14 of D is on pin 9 of F.
  logic rtc;
  passive r15 (.a(1'b1), .y(f_high));
  (* part = "74LS73", block = "clock acknowledge" *)
  ttl_74ls73 f (.tick, .clk1_n(rtc_n), .clr1_n(rtc_clear_n), .j1(f_high), .k1(1'b0), .q1(rtc_request), .q1_n(),
                       .clk2_n(acknowledge_n), .clr2_n(int_n), .j2(f_high), .k2(1'b0), .q2(request_n), .q2_n());
  (* part = "74L02", block = "acknowledge clock clock acknowledge" *)
  ttl_7402 k (.a1(acknowledge), .b1(poc), .y1(acknowledge_n), .a2(rtc_served), .b2(poc), .y2(rtc_clear_n),
              .a3(data_n[4]), .b3(ecs_n), .y3(rtc_served), .a4(pdbin_n), .b4(sinta_n), .y4(acknowledge));
  (* block = "clock control clock acknowledge" *)
  ttl_7403 g (.a1(rtc_request), .b1(rtc_request), .y1(ri_n), .a2(ecs), .b2(do5), .y2(divider_clear_n),
              .a3(clock_enabled), .b3(rtc), .y3(rtc_n), .a4(enabled), .b4(acknowledge), .y4(vector_n));

  // R and V count from 55 to 254, which makes 10 kHz of the 2 MHz.
  logic binary_high, low_carry;
  (* stub *) logic unused_r;
  passive r16 (.a(1'b1), .y(binary_high));
  (* part = "9316", block = "divider" *)
  ttl_74161 r (.tick, .clr_n(divider_clear_n), .clk, .d({1'b0, {3{binary_high}}}), .load_n(reload_n),
               .enp(binary_high), .ent(binary_high), .q({low_count, unused_r}), .rco(low_carry));
  (* part = "9316", block = "divider" *)
  ttl_74161 v (.tick, .clr_n(divider_clear_n), .clk, .d({2'b00, {2{binary_high}}}), .load_n(reload_n),
               .enp(low_carry), .ent(binary_high), .q(), .rco(cf));

  // The mains, by D1, R20 and R21, made square.
  logic mains_n, lf;
  (* part = "74LS14", block = "decades" *)
  ttl_7404 t (.a1(floating), .y1(), .a2(floating), .y2(), .a3(floating), .y3(),
              .a4(mains), .y4(mains_n), .a5(mains_n), .y5(lf), .a6(floating), .y6());

  // Three decades, each clocked by the carry of the one before.
  logic source, tenth, hundredth, thousandth, decade_high;
  passive r19 (.a(1'b1), .y(decade_high));
  jumper pad_s (.pads({lf, cf}), .position(source_jumper), .y(source));
  (* block = "decades" *)
  ttl_9310 w (.tick, .clr_n(divider_clear_n), .clk(source), .d({4{floating}}), .load_n(decade_high),
              .enp(decade_high), .ent(decade_high), .q(), .rco(tenth));
  (* block = "decades" *)
  ttl_9310 u (.tick, .clr_n(divider_clear_n), .clk(tenth), .d({4{floating}}), .load_n(decade_high),
              .enp(decade_high), .ent(decade_high), .q(), .rco(hundredth));
  (* block = "decades" *)
  ttl_9310 s (.tick, .clr_n(divider_clear_n), .clk(hundredth), .d({4{floating}}), .load_n(decade_high),
              .enp(decade_high), .ent(decade_high), .q(), .rco(thousandth));
  (* block = "decades" *)
  jumper #(.PADS(4)) pad_in (.pads({thousandth, hundredth, tenth, source}), .position(divider_jumper), .y(rtc));
endmodule
