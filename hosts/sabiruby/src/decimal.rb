# The three methods that yield. They are in bytecode, as a block that a native calls cannot `break`.
class << BigDecimal
  undef_method :new

  def save_limit(&block) = restoring(limit, block) { |digits| limit(digits) }

  def save_rounding_mode(&block)
    restoring(mode(BigDecimal::ROUND_MODE), block) { |rounding| mode(BigDecimal::ROUND_MODE, rounding) }
  end

  def save_exception_mode(&block)
    restoring(mode(BigDecimal::EXCEPTION_ALL), block) do |traps|
      mode(BigDecimal::EXCEPTION_ALL, false)
      mode(traps, true) if traps != 0
    end
  end

  private def restoring(setting, block)
    block ? block.call(nil) : raise(LocalJumpError, "no block given")
  ensure
    yield setting
  end
end
