// MITS 88-PIO parallel I/O board, with its errata.
// docs/reference/boards/pio.md says what is documented and what inferred.
module pio (
    input  logic       tick,
    // The bus.
    input  logic [7:0] address,
    input  logic [7:0] data_out,
    input  logic       sinp,
    input  logic       sout,
    input  logic       pdbin,
    input  logic       pwr_n,
    input  logic       poc_n,
    output logic [7:0] data_in,
    output logic [7:0] data_in_on,
    // Jumpers I7 to I1: 1 to the address line, 0 to its inverse.
    (* jumper *) input logic [6:0] address_jumpers,
    // The interrupt pads OUT, IN and BOTH, and the flip-flops that enable them.
    output logic       out_n,
    output logic       in_n,
    output logic       both_n,
    output logic       out_enabled,
    output logic       in_enabled,
    // The cable.
    input  logic [7:0] cable_di,
    input  logic       cable_sbi,
    input  logic       cable_sbo,
    output logic [7:0] cable_do,
    output logic       bo,
    output logic       bin,
    // The strobes and the data read, where a logic analyser would be clipped on.
    output logic       sbi,
    output logic       sbo,
    output logic       data_read_n
);
  logic [7:0] address_n;
  logic [6:0] matched;
  logic card_n, control, data, data_n, sout_n, sinp_n, pdbin_n, write, read;
  logic status_read_n, control_write_n, control_write;
  logic do0_n, do0, do1_n, do1, out_set_n, out_reset_n, in_set_n, in_reset_n, out_enabled_n, in_enabled_n;
  logic out_ready_n, in_ready_n, out_status, in_status, out_request, in_request, both_out_n, both_in_n;
  logic [7:0] out_byte, in_byte, read_byte, read_byte_on;
  logic [1:0] status, status_on, unused_l, unused_l_on, unused_m;

  assign sbi = cable_sbi;
  assign sbo = cable_sbo;

  // Card select: all seven jumpered lines high.
  (* part = "74L04" *)
  ttl_7404 a (.a1(address[7]), .y1(address_n[7]), .a2(address[6]), .y2(address_n[6]),
              .a3(address[5]), .y3(address_n[5]), .a4(address[4]), .y4(address_n[4]),
              .a5(address[3]), .y5(address_n[3]), .a6(address[2]), .y6(address_n[2]));
  (* part = "74L04" *)
  ttl_7404 b (.a1(address[1]), .y1(address_n[1]), .a2(address[0]), .y2(address_n[0]),
              .a3(sout), .y3(sout_n), .a4(data), .y4(data_n), .a5(sinp), .y5(sinp_n), .a6(pdbin), .y6(pdbin_n));
  jumper i1 (.pads({address[1], address_n[1]}), .position(address_jumpers[0]), .y(matched[0]));
  jumper i2 (.pads({address[2], address_n[2]}), .position(address_jumpers[1]), .y(matched[1]));
  jumper i3 (.pads({address[3], address_n[3]}), .position(address_jumpers[2]), .y(matched[2]));
  jumper i4 (.pads({address[4], address_n[4]}), .position(address_jumpers[3]), .y(matched[3]));
  jumper i5 (.pads({address[5], address_n[5]}), .position(address_jumpers[4]), .y(matched[4]));
  jumper i6 (.pads({address[6], address_n[6]}), .position(address_jumpers[5]), .y(matched[5]));
  jumper i7 (.pads({address[7], address_n[7]}), .position(address_jumpers[6]), .y(matched[6]));
  (* part = "74L30" *)
  ttl_7430 c (.a(matched[0]), .b(matched[1]), .c(matched[2]), .d(matched[3]), .e(matched[4]),
              .f(matched[5]), .g(matched[6]), .h(1'b1), .y(card_n));

  // Channel select by A0, and the two strobes. SINP outlasts the port's address, so a read also takes PDBIN;
  // else the next instruction's address could select H and clear its flag.
  (* part = "74L02" *)
  ttl_7402 d (.a1(sout_n), .b1(pwr_n), .y1(write), .a2(sinp_n), .b2(pdbin_n), .y2(read),
              .a3(card_n), .b3(address[0]), .y3(control), .a4(card_n), .b4(address_n[0]), .y4(data));

  // The two reads and the control write. Gate 2, as an inverter, is the errata sheet's.
  (* part = "74L00" *)
  ttl_7400 n (.a1(read), .b1(data), .y1(data_read_n), .a2(1'b1), .b2(control_write_n), .y2(control_write),
              .a3(control), .b3(read), .y3(status_read_n), .a4(control), .b4(write), .y4(control_write_n));

  // The output latch and the input latch.
  intel_8212 g (.tick, .ds1_n(data_n), .ds2(write), .md(1'b1), .stb(cable_sbo), .clr_n(poc_n),
                .d(data_out), .q(out_byte), .q_on(), .int_n(out_ready_n));
  intel_8212 h (.tick, .ds1_n(data_n), .ds2(read), .md(1'b0), .stb(cable_sbi), .clr_n(poc_n),
                .d(cable_di), .q(in_byte), .q_on(), .int_n(in_ready_n));

  // Interrupt enables: DO0 and DO1 set or reset a flip-flop each.
  (* part = "74L04" *)
  ttl_7404 i (.a1(data_out[0]), .y1(do0_n), .a2(do0_n), .y2(do0), .a3(data_out[1]), .y3(do1_n),
              .a4(do1_n), .y4(do1), .a5(1'b1), .y5(), .a6(1'b1), .y6());
  (* part = "74L00" *)
  ttl_7400 e (.a1(control_write), .b1(do0), .y1(out_set_n), .a2(control_write), .b2(do0_n), .y2(out_reset_n),
              .a3(control_write), .b3(do1), .y3(in_set_n), .a4(control_write), .b4(do1_n), .y4(in_reset_n));
  (* part = "74L00" *)
  ttl_7400_crossed f (.tick, .a1(out_set_n), .b1(out_enabled_n), .y1(out_enabled),
                      .a2(out_reset_n), .b2(out_enabled), .y2(out_enabled_n),
                      .a3(in_set_n), .b3(in_enabled_n), .y3(in_enabled),
                      .a4(in_reset_n), .b4(in_enabled), .y4(in_enabled_n));

  // Each latch's flag as a status bit and as an interrupt request.
  (* part = "74L02" *)
  ttl_7402 o (.a1(status_read_n), .b1(out_ready_n), .y1(out_status),
              .a2(status_read_n), .b2(in_ready_n), .y2(in_status),
              .a3(out_enabled_n), .b3(out_ready_n), .y3(out_request),
              .a4(in_enabled_n), .b4(in_ready_n), .y4(in_request));
  ttl_7406 p (.a1(out_request), .y1(out_n), .a2(in_request), .y2(in_n), .a3(out_request), .y3(both_out_n),
              .a4(in_request), .y4(both_in_n), .a5(1'b0), .y5(), .a6(1'b0), .y6());
  three_state_bus #(.WIDTH(1)) both_pad (.values({both_out_n, both_in_n}), .enables(2'b11), .level(both_n),
                                         .driven(), .contention());

  // Bus drivers. A status read drives only DI0 and DI1.
  ttl_8t97 j (.dis4(data_read_n), .dis2(data_read_n), .a(in_byte[5:0]), .y(read_byte[5:0]),
              .y_on(read_byte_on[5:0]));
  ttl_8t97 l (.dis4(data_read_n), .dis2(status_read_n), .a({in_status, out_status, 2'b11, in_byte[7:6]}),
              .y({status, unused_l, read_byte[7:6]}), .y_on({status_on, unused_l_on, read_byte_on[7:6]}));
  three_state_bus di (.values({6'h3F, status, read_byte}), .enables({6'h00, status_on, read_byte_on}),
                      .level(data_in), .driven(data_in_on), .contention());

  // Cable drivers.
  ttl_8t97 k (.dis4(1'b0), .dis2(1'b0), .a(out_byte[5:0]), .y(cable_do[5:0]), .y_on());
  ttl_8t97 m (.dis4(1'b0), .dis2(1'b1), .a({2'b11, in_ready_n, out_ready_n, out_byte[7:6]}),
              .y({unused_m, bin, bo, cable_do[7:6]}), .y_on());
endmodule
