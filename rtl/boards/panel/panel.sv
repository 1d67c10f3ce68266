// The display/control board, with the CPU board that its cable ties it to.
module panel (
    input  logic        tick,
    // The inside of the 8080, and the CPU board's clock.
    input  logic [31:0] from_core,
    (* detailed *) output logic [13:0] to_core,
    (* hot = "phi1" *) input logic oscillator_n, phi1_ttl,
    (* hot = "phi2" *) input logic phi2_ttl,
    (* hot = "phi1" *) input logic phi1_12v,
    (* hot = "phi2" *) input logic phi2_12v,
    // An address switch is closed when it is down. The others close to ground while they are held.
    input logic [15:0] sa_closed,
    input logic stop_sw_n, run_sw_n, step_sw_n, exm_sw_n, exm_nxt_sw_n,
    input logic dep_sw_n, dep_nxt_sw_n, reset_sw_n, clr_sw_n, prot_sw_n, unprot_sw_n,
    // From the top: INTE, PROT, WAIT, HLDA, the status byte, the data, the address. Low is lit.
    (* detailed *) output logic [35:0] lamps_n,
    // The bus, from the other cards.
    input  logic [7:0] data_in,
    input  logic        cards_prdy, xrdy, pint_n, phold_n, ps_n, add_dsb_n, do_dsb_n, sta_dsb_n, cc_dsb_n,
    // The bus, to them.
    (* detailed *) output logic [15:0] address,
    (* detailed *) output logic [ 7:0] data_out, status,
    (* detailed *) output logic        phi1, phi2, clock_n, psync, pdbin, pwr_n, pwait, phlda, pinte, mwrite,
    output logic        prdy, run, ss, ssw_dsb_n, preset_n, ext_clr_n, prot, unprot
);
  logic [7:0] address_high, address_low, data, panel_data;
  logic sinta, swo_n, sstack, shlta, sout, sm1, sinp, smemr;
  logic panel_prdy, reset, protected_memory, jam_jmp, jam_low, jam_high, jam_nop;

  assign address = {address_high, address_low};
  assign status = {smemr, sinp, sm1, sout, shlta, sstack, swo_n, sinta};
  assign ext_clr_n = clr_sw_n;

  three_state_bus #(.WIDTH(1)) ready_line (.values({panel_prdy, cards_prdy}), .enables(2'b11), .level(prdy),
                                           .driven(), .contention());

  cpu_board cpu (.*);
  panel_control control (.*, .do5(data_out[5]));
  panel_jam jam (.*);
  panel_lamps lamps (.lit({pinte, protected_memory, pwait, phlda, status, data, address}), .lamps_n);
endmodule
