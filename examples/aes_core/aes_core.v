// AES-128 encryption, a round in each clock. Byte 0 of FIPS 197 is in the highest bits of each port.
// start_i takes the key and the block. Ten clocks later done_o rises, and block_o is the ciphertext.
module aes_core (
    input  wire clk_i,
    input  wire start_i,
    input  wire [127:0] key_i,
    input  wire [127:0] block_i,
    output wire done_o,
    output wire [127:0] block_o
);

  function [7:0] xtime(input [7:0] b);
    xtime = {b[6:0], 1'b0} ^ (8'h1b & {8{b[7]}});
  endfunction

  function [7:0] product(input [7:0] a, input [7:0] b);
    integer k;
    begin
      product = 8'h00;
      for (k = 7; k >= 0; k = k - 1) product = xtime(product) ^ (a & {8{b[k]}});
    end
  endfunction

  // Section 5.1.1: b^254, and then the affine map.
  function [7:0] sbox(input [7:0] b);
    integer k;
    reg [7:0] power;
    begin
      power = b;
      for (k = 0; k < 6; k = k + 1) power = product(product(power, power), b);
      power = product(power, power);
      sbox = 8'h63;
      for (k = 0; k < 5; k = k + 1) sbox = sbox ^ (power << k) ^ (power >> (8 - k));
    end
  endfunction

  reg [127:0] state_q, key_q;
  reg [7:0] rcon_q;  // It counts the rounds too.
  wire last = rcon_q == 8'h36;

  // Section 5.2.
  wire [31:0] w0 = key_q[127:96] ^
      {sbox(key_q[23:16]) ^ rcon_q, sbox(key_q[15:8]), sbox(key_q[7:0]), sbox(key_q[31:24])};
  wire [31:0] w1 = key_q[95:64] ^ w0;
  wire [31:0] w2 = key_q[63:32] ^ w1;
  wire [127:0] key_d = {w0, w1, w2, key_q[31:0] ^ w2};

  // SubBytes and ShiftRows: byte i comes from byte 5 i mod 16.
  wire [127:0] shifted, mixed;
  genvar i;
  generate
    for (i = 0; i < 16; i = i + 1) begin : gen_byte
      assign shifted[127-8*i-:8] = sbox(state_q[127-8*(5*i%16)-:8]);
    end
  endgenerate

  aes_mix_columns u_mix_columns (
      .bypass_i(last),
      .state_i(shifted),
      .state_o(mixed)
  );

  always @(posedge clk_i) begin
    if (start_i) begin
      state_q <= block_i ^ key_i;
      key_q <= key_i;
      rcon_q <= 8'h01;
    end else if (!done_o) begin
      state_q <= mixed ^ key_d;
      key_q <= key_d;
      rcon_q <= xtime(rcon_q);
    end
  end

  assign done_o = rcon_q == 8'h6c;
  assign block_o = state_q;

endmodule
