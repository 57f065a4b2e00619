// One step of Ethernet's CRC-32 over eight bytes. The first byte, and its first bit, are lowest in data_i.
// Start from all ones, and invert the last crc_o.
module crc32_step #(
    parameter [31:0] POLYNOMIAL = 32'hedb88320
) (
    input  wire [31:0] crc_i,
    input  wire [63:0] data_i,
    output reg  [31:0] crc_o
);

  integer k;
  always @* begin
    crc_o = crc_i;
    for (k = 0; k < 64; k = k + 1) crc_o = (crc_o >> 1) ^ (POLYNOMIAL & {32{crc_o[0] ^ data_i[k]}});
  end

endmodule
