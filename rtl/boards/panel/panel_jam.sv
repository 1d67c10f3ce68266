// Display/control board, drawing 880-106: the open collectors that pull bits of the 8080's data bus low.
(* sheet, source = "schematic",
   block8 = "low: Address switches A0 to A7",
   block9 = "high: Address switches A8 to A15",
   block10 = "jmp: JMP on the data bus",
   block11 = "nop: NOP on the data bus" *)
module panel_jam (
    input  logic       jam_low, jam_high, jam_jmp, jam_nop, floating,
    input  logic [15:0] sa_closed,
    output logic [ 7:0] panel_data
);
  logic [15:0] sa_n, switched_n;
  (* stub *) logic [5:2] jmp_n;
  (* stub *) logic [7:0] nop_drives;
  (* stub *) logic [1:0] unused_e;

  (* job = "open-collector buffers of switches A0 to A5", block = "low" *)
  ttl_7405 a (.a({6{jam_low}}),                            .y({sa_n[2:0], sa_n[5:3]}));
  (* job = "open-collector buffers of switches A6 to A11", block = "high high high low low high" *)
  ttl_7405 b (.a({jam_high, {2{jam_low}}, {3{jam_high}}}), .y({sa_n[8:6], sa_n[11:9]}));
  (* job = "open-collector buffers of switches A12 to A15, and of the JMP", block = "high jmp jmp high high high" *)
  ttl_7405 c (.a({{3{jam_high}}, {2{jam_jmp}}, jam_high}), .y({sa_n[14:12], jmp_n[3:2], sa_n[15]}));
  (* job = "open-collector buffers of the JMP and NOP", block = "jmp jmp nop nop nop nop" *)
  ttl_7405 d (.a({{4{jam_nop}}, {2{jam_jmp}}}),            .y({nop_drives[3:0], jmp_n[4], jmp_n[5]}));
  (* job = "open-collector buffers of the NOP", block = "nop" *)
  ttl_7405 e (.a({{3{jam_nop}}, {2{floating}}, jam_nop}),  .y({nop_drives[4], nop_drives[7:6], unused_e, nop_drives[5]}));

  // Each address switch lies between its gate and the data line. Pulling D2 to D5 leaves 303, a JMP.
  contact #(.WIDTH(16), .CLOSED(1'b1)) sa (.lever(sa_closed), .a(sa_n), .y(switched_n));
  three_state_bus #(.DRIVERS(4)) cable (.values({switched_n, 2'b11, jmp_n, 2'b11, nop_drives}), .enables(32'hFFFF_FFFF),
                                        .level(panel_data), .driven(), .contention());
endmodule
