# Our BigDecimal in CRuby, where the tables cannot reach: fibers, jumps, Hashes and the collector.

require "ruby_numeric/all"
require "bigdecimal"
require "bigdecimal/util"

def check(actual, expected)
  abort "#{caller(1, 1).first}: got #{actual.inspect}, and not #{expected.inspect}" unless actual == expected
end

check File.read("/proc/self/maps").include?("bigdecimal.so"), false

BigDecimal.save_limit do
  BigDecimal.limit(3)
  check [Fiber.new { BigDecimal.limit }.resume, Thread.new { BigDecimal.limit }.value, 1.to_d / 3], [0, 0, 0.333]
end
check BigDecimal.limit, 0

catch(:out) { BigDecimal.save_rounding_mode { BigDecimal.mode(BigDecimal::ROUND_MODE, :down) and throw :out } }
BigDecimal.save_exception_mode { BigDecimal.mode(BigDecimal::EXCEPTION_ALL, true) and 1.to_d / 0 } rescue nil
BigDecimal.save_rounding_mode { BigDecimal.limit(7) and break }
check [BigDecimal.mode(BigDecimal::ROUND_MODE), BigDecimal.mode(BigDecimal::EXCEPTION_ALL), BigDecimal.limit(0)], [3, 0, 7]

check [0.125.to_d.round(2, { half: :even }), 0.125.to_d.round(2, Hash.new(:even))], [0.12, 0.13]
check({ "1.50".to_d => :found }[0.75.to_d * 2], :found)
check Marshal.load(Marshal.dump([1.5.to_d, { price: "-1e-30".to_d }])), [1.5, { price: -1e-30 }]
check 1.to_d.frozen?, true

GC.stress = true
long = BigDecimal(10**30)
check [(long + 0.5).divmod(7), long.coerce(1r / 4), (long / -8).split], [[10**30 / 7, 1.5], [0.25, long], [-1, "125", 10, 30]]
GC.stress = false
puts "BigDecimal keeps its modes for each fiber, and survives jumps and collections"
