// Display/control board, drawing 880-105: the lamps. Only PROT and those of the data have drivers.
(* sheet, source = "schematic",
   block12 = "lamps: Lamps" *)
module panel_lamps (
    input  logic [15:0] address,
    input  logic [ 7:0] status, data_in,
    input  logic        pinte, ps_n, pwait, phlda, floating,
    output logic [35:0] lamps_n
);
  logic protected_memory;
  logic [7:0] data_in_n;
  logic [35:0] lit;

  (* part = "74LS04", job = "drivers of lamps D3 to D7 and PROT", block = "lamps" *)
  ttl_7404 aa (.a1(data_in[6]), .y1(data_in_n[6]), .a2(data_in[7]), .y2(data_in_n[7]), .a3(ps_n), .y3(protected_memory),
               .a4(data_in[5]), .y4(data_in_n[5]), .a5(data_in[4]), .y5(data_in_n[4]), .a6(data_in[3]), .y6(data_in_n[3]));
  (* part = "74LS04", job = "drivers of lamps D0 to D2", block = "lamps" *)
  ttl_7404 bb (.a1(floating), .y1(), .a2(floating), .y2(), .a3(floating), .y3(),
               .a4(data_in[2]), .y4(data_in_n[2]), .a5(data_in[1]), .y5(data_in_n[1]), .a6(data_in[0]), .y6(data_in_n[0]));

  // The data lamps hang from +5 V, and the others stand on ground, each with 330 ohms.
  (* block = "lamps", symbol = "lamp" *)
  polarity #(.WIDTH(36)) lamps (.a({pinte, protected_memory, pwait, phlda, status, data_in_n, address}),
                                .invert(36'h0_00FF_0000), .y(lit));
  polarity #(.WIDTH(36)) port (.a(lit), .invert(36'hF_FFFF_FFFF), .y(lamps_n));
endmodule
