// Tests a module of your own against the function of `mdsforge generate aes --name mix`.
module mix_columns_tb;
  import mix_pkg::*;

  logic [31:0] x, y;

  mix_columns u_dut (
      .a0(x[7:0]), .a1(x[15:8]), .a2(x[23:16]), .a3(x[31:24]),
      .b0(y[7:0]), .b1(y[15:8]), .b2(y[23:16]), .b3(y[31:24])
  );

  initial begin
    repeat (1000) begin
      x = $urandom;
      #1 if (y !== mix_apply(x)) $fatal(1, "%h gives %h, and should give %h", x, y, mix_apply(x));
    end
    $display("1000 columns agree");
    $finish;
  end

endmodule
