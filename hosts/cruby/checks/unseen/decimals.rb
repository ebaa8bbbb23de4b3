# BigDecimal, where the library by itself would differ from the gem.

require "bigdecimal"
require "bigdecimal/util"
require "bigdecimal/math"

def show
  p yield
rescue StandardError => error
  p error
end

price = BigDecimal("2.665")
show { [price.round(2, other: 1), price.round(2, half: :even, other: 1), price.round(half: :down)] }
show { BigDecimal("1e10").round(-20) }
show { price.round(2, :up, half: :even) }
show { [BigDecimal("0.25").power(1.5, 2), price**-3, price.sqrt(25), BigMath.log(price, 25), BigMath.sin(price, 25), BigMath.PI(30)] }
show { BigDecimal.save_rounding_mode { BigDecimal.mode(BigDecimal::ROUND_MODE, :down) and [BigDecimal(4).sqrt(5), BigMath.exp(price, 12)] } }
show { [0.1.to_d, "1.5x".to_d, (1 / 3r).to_d(5), price.to_digits, 1r + price, format("%.2f", price), Complex(price, 1) * 2] }
show { Marshal.dump([price, BigDecimal("-1e-30"), BigDecimal("123456789012.5")]) }
show { Marshal.load("\x04\bu:\x0FBigDecimal\x1118:0.12345e3") }
show { [Float::NAN, Float::INFINITY, -Float::INFINITY, 0.0, -0.0].map { BigDecimal(it).equal?(BigDecimal(it, 0)) } }
show { [[BigDecimal(Float::NAN)].include?(BigDecimal::NAN), BigDecimal("NaN").equal?(BigDecimal::NAN), BigDecimal(0).equal?(BigDecimal(0))] }
show { [BigDecimal("NaN") % 2, price.remainder(BigDecimal("NaN"))].map { it.equal?(BigDecimal::NAN) } }
Amount = Class.new(BigDecimal)
show { [Amount.interpret_loosely("1"), Marshal.load(Marshal.dump(Amount._load("9:0.2e1")))].map { [it, it.class, (it + 1).class] } }
show { BigDecimal("1e600000000").to_s("F").size }

BigDecimal.prepend(Module.new { def mult(...) = super.tap { puts "mult" } })
show { price.sqrt(5) }
