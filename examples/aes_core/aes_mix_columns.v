// MixColumns of FIPS 197, section 5.1.3, on a whole state. Byte 0 is in the highest bits. The last round bypasses it.
module aes_mix_columns (
    input  wire bypass_i,
    input  wire [127:0] state_i,
    output wire [127:0] state_o
);

  function [7:0] xtime(input [7:0] b);
    xtime = {b[6:0], 1'b0} ^ (8'h1b & {8{b[7]}});
  endfunction

  function [7:0] mixed(input [7:0] a, input [7:0] b, input [7:0] c, input [7:0] d);
    mixed = xtime(a) ^ (xtime(b) ^ b) ^ c ^ d;
  endfunction

  genvar c;
  generate
    for (c = 0; c < 4; c = c + 1) begin : gen_column
      wire [7:0] s0, s1, s2, s3;
      assign {s0, s1, s2, s3} = state_i[32*c+:32];
      assign state_o[32*c+:32] = bypass_i ? {s0, s1, s2, s3} :
          {mixed(s0, s1, s2, s3), mixed(s1, s2, s3, s0), mixed(s2, s3, s0, s1), mixed(s3, s0, s1, s2)};
    end
  endgenerate

endmodule
