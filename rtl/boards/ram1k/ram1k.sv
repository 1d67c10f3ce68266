// The 1K static memory board, drawing 880-107.
module ram1k (
    input  logic        tick,
    (* jumper *) input logic [5:0] block,  // The address patches: A15 to A10.
    (* jumper *) input logic [3:0] empty,  // The pairs of sockets with no 8101s.
    input  logic [15:0] address,
    input  logic [ 7:0] data_out,
    input  logic        phi1, psync, smemr, sinp, sout, mwrite, prot, unprot, poc_n,
    output logic [ 7:0] data_in,
    output logic [ 7:0] data_in_on,
    output logic        prdy,
    output logic        ps_n
);
  logic [15:8] address_n;
  logic [15:10] matched;
  logic [3:0] page, page_n;
  logic [31:0] stored, stored_on;
  logic [7:0] read_data;
  logic [1:0] prdy_drivers;
  logic ce, ce_n, sinp_n, sout_n, g1_n, g2_n, psync_n, first_wait, slow_down_n;
  logic protect_n, unprotect_n, clear_protect_n, clear_protect, unprotected, write_n;
  logic unused_h;
  logic [3:0] unused_h_on;

  // A10 to A15 choose the board.
  ttl_7404 a (.a1(address[10]), .y1(address_n[10]), .a2(address[11]), .y2(address_n[11]),
              .a3(address[12]), .y3(address_n[12]), .a4(address[13]), .y4(address_n[13]),
              .a5(address[14]), .y5(address_n[14]), .a6(address[15]), .y6(address_n[15]));
  jumper patch10 (.pads({address[10], address_n[10]}), .position(block[0]), .y(matched[10]));
  jumper patch11 (.pads({address[11], address_n[11]}), .position(block[1]), .y(matched[11]));
  jumper patch12 (.pads({address[12], address_n[12]}), .position(block[2]), .y(matched[12]));
  jumper patch13 (.pads({address[13], address_n[13]}), .position(block[3]), .y(matched[13]));
  jumper patch14 (.pads({address[14], address_n[14]}), .position(block[4]), .y(matched[14]));
  jumper patch15 (.pads({address[15], address_n[15]}), .position(block[5]), .y(matched[15]));
  ttl_7430 b (.a(matched[10]), .b(matched[11]), .c(matched[12]), .d(matched[13]), .e(matched[14]), .f(matched[15]),
              .g(1'b1), .h(1'b1), .y(ce_n));
  ttl_7404 c (.a1(ce_n), .y1(ce), .a2(address[8]), .y2(address_n[8]), .a3(address[9]), .y3(address_n[9]),
              .a4(psync), .y4(psync_n), .a5(clear_protect), .y5(clear_protect_n), .a6(1'b0), .y6());

  // A8 and A9 choose a pair of 8101s.
  ttl_7420 d (.a1(ce), .b1(address_n[9]), .c1(address_n[8]), .d1(1'b1), .y1(page_n[0]),
              .a2(ce), .b2(address_n[9]), .c2(address[8]),   .d2(1'b1), .y2(page_n[1]));
  ttl_7420 f (.a1(ce), .b1(address[9]),   .c1(address_n[8]), .d1(1'b1), .y1(page_n[2]),
              .a2(ce), .b2(address[9]),   .c2(address[8]),   .d2(1'b1), .y2(page_n[3]));
  ttl_7404 e (.a1(page_n[0]), .y1(page[0]), .a2(page_n[1]), .y2(page[1]), .a3(page_n[2]), .y3(page[2]),
              .a4(page_n[3]), .y4(page[3]), .a5(sinp), .y5(sinp_n), .a6(sout), .y6(sout_n));

  intel_8101 m (.tick, .a(address[7:0]), .d(data_out[3:0]), .ce1_n(empty[0]), .ce2(page[0]), .od(1'b0),
                .we_n(write_n), .q(stored[3:0]), .q_on(stored_on[3:0]));
  intel_8101 p (.tick, .a(address[7:0]), .d(data_out[7:4]), .ce1_n(empty[0]), .ce2(page[0]), .od(1'b0),
                .we_n(write_n), .q(stored[7:4]), .q_on(stored_on[7:4]));
  intel_8101 r (.tick, .a(address[7:0]), .d(data_out[3:0]), .ce1_n(empty[1]), .ce2(page[1]), .od(1'b0),
                .we_n(write_n), .q(stored[11:8]), .q_on(stored_on[11:8]));
  intel_8101 s (.tick, .a(address[7:0]), .d(data_out[7:4]), .ce1_n(empty[1]), .ce2(page[1]), .od(1'b0),
                .we_n(write_n), .q(stored[15:12]), .q_on(stored_on[15:12]));
  intel_8101 t (.tick, .a(address[7:0]), .d(data_out[3:0]), .ce1_n(empty[2]), .ce2(page[2]), .od(1'b0),
                .we_n(write_n), .q(stored[19:16]), .q_on(stored_on[19:16]));
  intel_8101 u (.tick, .a(address[7:0]), .d(data_out[7:4]), .ce1_n(empty[2]), .ce2(page[2]), .od(1'b0),
                .we_n(write_n), .q(stored[23:20]), .q_on(stored_on[23:20]));
  intel_8101 v (.tick, .a(address[7:0]), .d(data_out[3:0]), .ce1_n(empty[3]), .ce2(page[3]), .od(1'b0),
                .we_n(write_n), .q(stored[27:24]), .q_on(stored_on[27:24]));
  intel_8101 w (.tick, .a(address[7:0]), .d(data_out[7:4]), .ce1_n(empty[3]), .ce2(page[3]), .od(1'b0),
                .we_n(write_n), .q(stored[31:28]), .q_on(stored_on[31:28]));
  three_state_bus #(.DRIVERS(4)) read_bus (.values(stored), .enables(stored_on), .level(read_data),
                                           .driven(), .contention());

  // Slow down: PSYNC sets both halves, and two clocks after it a 0 has shifted through.
  ttl_7474 k (.tick, .pre1_n(psync_n), .clr1_n(1'b1), .clk1(phi1), .d1(1'b0),       .q1(first_wait), .q1_n(),
                     .pre2_n(psync_n), .clr2_n(1'b1), .clk2(phi1), .d2(first_wait), .q2(), .q2_n(slow_down_n));

  // Protect: while it is set, MWRITE does not pass pin 11 of N.
  ttl_7474 l (.tick, .pre1_n(protect_n), .clr1_n(clear_protect_n), .clk1(1'b0), .d1(1'b0), .q1(), .q1_n(unprotected),
                     .pre2_n(1'b1), .clr2_n(1'b1), .clk2(1'b0), .d2(1'b0), .q2(), .q2_n());
  ttl_7400 n (.a1(prot), .b1(ce), .y1(protect_n), .a2(unprot), .b2(ce), .y2(unprotect_n),
              .a3(unprotect_n), .b3(poc_n), .y3(clear_protect), .a4(mwrite), .b4(unprotected), .y4(write_n));

  // G1 = SMEMR CE turns on the data and PRDY drivers; G2 = /SINP /SOUT CE that of the protect status.
  ttl_7410 g (.a1(smemr), .b1(ce), .c1(1'b1), .y1(g1_n), .a2(sinp_n), .b2(sout_n), .c2(ce), .y2(g2_n),
              .a3(1'b0), .b3(1'b0), .c3(1'b0), .y3());
  ttl_8t97 j (.dis4(g1_n), .dis2(g1_n), .a(read_data[5:0]), .y(data_in[5:0]), .y_on(data_in_on[5:0]));
  ttl_8t97 h (.dis4(g1_n), .dis2(g2_n), .a({1'b0, unprotected, slow_down_n, slow_down_n, read_data[7:6]}),
              .y({unused_h, ps_n, prdy_drivers, data_in[7:6]}), .y_on({unused_h_on, data_in_on[7:6]}));
  three_state_bus #(.WIDTH(1)) ready_line (.values(prdy_drivers), .enables(2'b11), .level(prdy), .driven(), .contention());
endmodule
