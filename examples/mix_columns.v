// AES MixColumns as it is usually written, to try `mdsforge verify aes --rtl` on.
module mix_columns (
    input  wire [7:0] a0, a1, a2, a3,
    output wire [7:0] b0, b1, b2, b3
);

  function [7:0] xtime(input [7:0] v);
    xtime = {v[6:0], 1'b0} ^ (v[7] ? 8'h1b : 8'h00);
  endfunction

  assign b0 = xtime(a0 ^ a1) ^ a1 ^ a2 ^ a3;
  assign b1 = xtime(a1 ^ a2) ^ a2 ^ a3 ^ a0;
  assign b2 = xtime(a2 ^ a3) ^ a3 ^ a0 ^ a1;
  assign b3 = xtime(a3 ^ a0) ^ a0 ^ a1 ^ a2;

endmodule
