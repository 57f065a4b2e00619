// The examples of FIPS 197, appendices B and C.1.
module aes_core_tb;
  reg clk = 1'b0, start = 1'b0;
  reg [127:0] key, block;
  wire done;
  wire [127:0] result;

  aes_core u_core (.clk_i(clk), .start_i(start), .key_i(key), .block_i(block), .done_o(done), .block_o(result));

  task check(input [127:0] given_key, input [127:0] plaintext, input [127:0] ciphertext);
    begin
      {key, block, start} = {given_key, plaintext, 1'b1};
      repeat (11) begin
        #5 clk = 1'b1;
        #5 {clk, start} = 2'b00;
      end
      if (done !== 1'b1 || result !== ciphertext) $fatal(1, "FAIL: expected %h, actual %h", ciphertext, result);
    end
  endtask

  initial begin
    check(128'h2b7e151628aed2a6abf7158809cf4f3c, 128'h3243f6a8885a308d313198a2e0370734,
          128'h3925841d02dc09fbdc118597196a0b32);
    check(128'h000102030405060708090a0b0c0d0e0f, 128'h00112233445566778899aabbccddeeff,
          128'h69c4e0d86a7b0430d8cdb78070b4c55a);
    $display("PASS: the vectors of FIPS 197");
  end
endmodule
