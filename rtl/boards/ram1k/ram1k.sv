// The 1K static memory board, drawing 880-107. See docs/reference/boards/ram1k.md.
(* source = "schematic",
   block1 = "select: Board address",
   block2 = "pages: Page decoder",
   block3 = "bank0: RAM, 000h to 0FFh",
   block4 = "bank1: RAM, 100h to 1FFh",
   block5 = "bank2: RAM, 200h to 2FFh",
   block6 = "bank3: RAM, 300h to 3FFh",
   block7 = "protect: Memory protect",
   block8 = "wait: Wait states",
   block9 = "drivers: Bus drivers" *)
module ram1k (
    input  logic        tick,
    (* jumper *) input logic [5:0] block,  // The address patches: A15 to A10.
    (* jumper *) input logic [3:0] empty,  // The pairs of sockets with no 8101s, in the order of their addresses.
    // The bus. No pin of the board is on POC.
    (* connector = "bus" *)
    input  logic [15:0] address,
    input  logic [ 7:0] data_out,
    input  logic        phi1, phi2, psync, smemr, sinp, sout, mwrite, prot, unprot, poc_n,
    output logic [ 7:0] data_in,
    output logic [ 7:0] data_in_on,
    output logic        prdy,
    output logic        ps_n
);
  logic [15:8] address_n;
  logic [15:10] matched;
  logic [3:0] quarter_n, page, page_n;
  logic [31:0] stored_on, fitted_on;
  logic [7:0] read_data, to_pins, from_pins;
  logic match_n, ce, ce_n, smemr_n, port_cycle, g1_n, g2_n;
  logic psync_n, first_wait_n, keep_waiting, stop_waiting, slow_down_n;
  logic protect_n, unprotect_n, is_protected, unprotected, protect_status_n, write_n;
  logic [1:0] unused_h_on, unused_j_on;
  logic [1:0] unused;
  (* stub *) logic [31:0] stored;
  (* stub *) logic [1:0] unused_j;
  (* stub *) logic first_wait, floating;
  passive open_input (.a(1'b1), .y(floating));
  assign unused = {poc_n, first_wait};

  // A10 to A15 choose the board.
  (* part = "74L04", job = "address inverters, A10 to A15", block = "select" *)
  ttl_7404 a (.a1(address[10]), .y1(address_n[10]), .a2(address[13]), .y2(address_n[13]),
              .a3(address[12]), .y3(address_n[12]), .a4(address[14]), .y4(address_n[14]),
              .a5(address[15]), .y5(address_n[15]), .a6(address[11]), .y6(address_n[11]));
  jumper patch10 (.pads({address[10], address_n[10]}), .position(block[0]), .y(matched[10]));
  jumper patch11 (.pads({address[11], address_n[11]}), .position(block[1]), .y(matched[11]));
  jumper patch12 (.pads({address[12], address_n[12]}), .position(block[2]), .y(matched[12]));
  jumper patch13 (.pads({address[13], address_n[13]}), .position(block[3]), .y(matched[13]));
  jumper patch14 (.pads({address[14], address_n[14]}), .position(block[4]), .y(matched[14]));
  jumper patch15 (.pads({address[15], address_n[15]}), .position(block[5]), .y(matched[15]));
  (* part = "74L30", job = "board address decoder", block = "select" *)
  ttl_7430 b (.a(matched[15]), .b(matched[12]), .c(matched[14]), .d(matched[10]), .e(matched[11]), .f(matched[13]),
              .g(1'b1), .h(1'b1), .y(match_n));
  (* part = "74L04", job = "inverters of A8, A9, PSYNC and SMEMR" *)
  ttl_7404 c (.a1(floating), .y1(), .a2(psync), .y2(psync_n), .a3(floating), .y3(),
              .a4(address[8]), .y4(address_n[8]), .a5(address[9]), .y5(address_n[9]), .a6(smemr), .y6(smemr_n));

  // A8 and A9 choose a pair of 8101s.
  (* part = "74L00", job = "decoder of A8 and A9", block = "pages" *)
  ttl_7400 d (.a1(address_n[9]), .b1(address_n[8]), .y1(quarter_n[0]), .a2(address[8]), .b2(address[9]), .y2(quarter_n[3]),
              .a3(address[9]), .b3(address_n[8]), .y3(quarter_n[2]), .a4(address[8]), .b4(address_n[9]), .y4(quarter_n[1]));
  (* job = "inverters of the board's and pages' enables", block = "drivers select pages pages pages pages" *)
  ttl_7404 e (.a1(ce), .y1(ce_n), .a2(match_n), .y2(ce), .a3(quarter_n[2]), .y3(page[2]),
              .a4(quarter_n[3]), .y4(page[3]), .a5(quarter_n[0]), .y5(page[0]), .a6(quarter_n[1]), .y6(page[1]));
  (* part = "74L00", job = "page enable gates", block = "pages" *)
  ttl_7400 f (.a1(ce), .b1(page[3]), .y1(page_n[3]), .a2(ce), .b2(page[2]), .y2(page_n[2]),
              .a3(ce), .b3(page[1]), .y3(page_n[1]), .a4(page[0]), .b4(ce), .y4(page_n[0]));

  // Each 8101 has its four bits in the order 1, 3, 0, 2.
  assign to_pins = {data_out[6], data_out[4], data_out[7], data_out[5], data_out[2], data_out[0], data_out[3], data_out[1]};
  assign read_data = {from_pins[5], from_pins[7], from_pins[4], from_pins[6], from_pins[1], from_pins[3], from_pins[0], from_pins[2]};
  (* job = "RAM of bytes 000h to 0FFh, bits 0 to 3", block = "bank0" *)
  intel_8101 ma1 (.tick, .a(address[7:0]), .ce1_n(page_n[0]), .ce2(1'b1), .od(1'b0), .we_n(write_n),
                  .d(to_pins[3:0]), .q(stored[3:0]), .q_on(stored_on[3:0]));
  (* job = "RAM of bytes 000h to 0FFh, bits 4 to 7", block = "bank0" *)
  intel_8101 ma2 (.tick, .a(address[7:0]), .ce1_n(page_n[0]), .ce2(1'b1), .od(1'b0), .we_n(write_n),
                  .d(to_pins[7:4]), .q(stored[7:4]), .q_on(stored_on[7:4]));
  (* job = "RAM of bytes 100h to 1FFh, bits 0 to 3", block = "bank1" *)
  intel_8101 mc1 (.tick, .a(address[7:0]), .ce1_n(page_n[1]), .ce2(1'b1), .od(1'b0), .we_n(write_n),
                  .d(to_pins[3:0]), .q(stored[11:8]), .q_on(stored_on[11:8]));
  (* job = "RAM of bytes 100h to 1FFh, bits 4 to 7", block = "bank1" *)
  intel_8101 mc2 (.tick, .a(address[7:0]), .ce1_n(page_n[1]), .ce2(1'b1), .od(1'b0), .we_n(write_n),
                  .d(to_pins[7:4]), .q(stored[15:12]), .q_on(stored_on[15:12]));
  (* job = "RAM of bytes 200h to 2FFh, bits 0 to 3", block = "bank2" *)
  intel_8101 mb1 (.tick, .a(address[7:0]), .ce1_n(page_n[2]), .ce2(1'b1), .od(1'b0), .we_n(write_n),
                  .d(to_pins[3:0]), .q(stored[19:16]), .q_on(stored_on[19:16]));
  (* job = "RAM of bytes 200h to 2FFh, bits 4 to 7", block = "bank2" *)
  intel_8101 mb2 (.tick, .a(address[7:0]), .ce1_n(page_n[2]), .ce2(1'b1), .od(1'b0), .we_n(write_n),
                  .d(to_pins[7:4]), .q(stored[23:20]), .q_on(stored_on[23:20]));
  (* job = "RAM of bytes 300h to 3FFh, bits 0 to 3", block = "bank3" *)
  intel_8101 md1 (.tick, .a(address[7:0]), .ce1_n(page_n[3]), .ce2(1'b1), .od(1'b0), .we_n(write_n),
                  .d(to_pins[3:0]), .q(stored[27:24]), .q_on(stored_on[27:24]));
  (* job = "RAM of bytes 300h to 3FFh, bits 4 to 7", block = "bank3" *)
  intel_8101 md2 (.tick, .a(address[7:0]), .ce1_n(page_n[3]), .ce2(1'b1), .od(1'b0), .we_n(write_n),
                  .d(to_pins[7:4]), .q(stored[31:28]), .q_on(stored_on[31:28]));
  contact #(.WIDTH(32), .OPEN(1'b0)) sockets (.lever({{8{empty[3]}}, {8{empty[2]}}, {8{empty[1]}}, {8{empty[0]}}}),
                                              .a(stored_on), .y(fitted_on));
  three_state_bus #(.DRIVERS(4)) read_bus (.values(stored), .enables(fitted_on), .level(from_pins),
                                           .driven(), .contention());

  // Slow down: the first half delays PSYNC to the end of phi1, and the second waits while either is high.
  (* part = "74LS73", job = "wait state flip-flops", block = "wait" *)
  ttl_74ls73 k (.tick, .clk1_n(phi1), .clr1_n(1'b1), .j1(psync),        .k1(psync_n),      .q1(first_wait), .q1_n(first_wait_n),
                       .clk2_n(phi2), .clr2_n(1'b1), .j2(keep_waiting), .k2(stop_waiting), .q2(),           .q2_n(slow_down_n));

  // Protect: while the flip-flop is set, MWRITE does not pass pin 11 of N.
  (* stub *) logic protect_drive;
  (* part = "74L00", job = "protect flip-flop", block = "protect" *)
  ttl_7400 l (
      .a1(ce), .b1(prot), .y1(protect_n), .a2(ce), .b2(unprot), .y2(unprotect_n),
      .a3(unprotect_n), .b3(is_protected), .y3(unprotected), .a4(protect_n), .b4(unprotected), .y4(protect_drive));
  feedback #(.AT_POWER_UP(1'b0)) protect_loop (.tick, .a(protect_drive), .y(is_protected));
  (* part = "74L00", job = "gates of the wait states, protect status and write", block = "wait wait protect protect" *)
  ttl_7400 n (.a1(psync_n), .b1(first_wait_n), .y1(keep_waiting), .a2(keep_waiting), .b2(keep_waiting), .y2(stop_waiting),
              .a3(is_protected), .b3(ce), .y3(protect_status_n), .a4(unprotected), .b4(mwrite), .y4(write_n));

  // G1 = SMEMR CE turns on the data drivers, and G2 = /SINP /SOUT CE those of PRDY and the protect status.
  // Repaired: pin 1 of G is on /CE.
  (* job = "gates that enable the bus drivers", block = "drivers" *)
  ttl_7432 g (.a1(ce_n), .b1(port_cycle), .y1(g2_n), .a2(sout), .b2(sinp), .y2(port_cycle),
              .a3(floating), .b3(floating), .y3(), .a4(smemr_n), .b4(ce_n), .y4(g1_n));
  (* job = "bus driver of bits 0 to 3, PRDY and protect status", block = "drivers" *)
  ttl_8t97 h (.dis4(g1_n), .dis2(g2_n),
              .a({slow_down_n, protect_status_n, read_data[0], read_data[2], read_data[3], read_data[1]}),
              .y({prdy, ps_n, data_in[0], data_in[2], data_in[3], data_in[1]}),
              .y_on({unused_h_on, data_in_on[0], data_in_on[2], data_in_on[3], data_in_on[1]}));
  (* job = "bus driver of bits 4 to 7", block = "drivers" *)
  ttl_8t97 j (.dis4(g1_n), .dis2(floating), .a({{2{floating}}, read_data[7], read_data[4], read_data[5], read_data[6]}),
              .y({unused_j, data_in[7], data_in[4], data_in[5], data_in[6]}),
              .y_on({unused_j_on, data_in_on[7], data_in_on[4], data_in_on[5], data_in_on[6]}));
endmodule
