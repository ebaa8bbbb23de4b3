# Reads measurements as CSV, and writes a report with Floats and `format`.

require "zlib"

random = Random.new(3)
csv = Array.new(20_000) do |index|
  ["site-#{index % 40}", (random.rand * 900).round(3), (random.rand * 50 + 1).round(2), random.rand].join(",")
end.join("\n")

6.times do |pass|
  report = +"site,amount,price,value,share,ratio\n"
  totals = Hash.new(0.0)
  csv.each_line(chomp: true) do |line|
    site, *fields = line.split(",")
    amount, price, share = fields.map(&:to_f)
    value = amount * price * (pass + 1)
    totals[site] += value
    report << format("%s,%.1f,%.2f,%12.2f,%5.1f%%,", site, amount, price, value, share * 100)
    report << "#{(amount / price).round(4)}\n"
  end
  totals.sort.each { |site, total| report << "#{site},,,#{total},,\n" }
  puts "#{report.lines.size} lines, checksum #{Zlib.crc32(report)}"
end
