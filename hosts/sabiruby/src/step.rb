class Numeric
  def step(*arguments, **keywords)
    return to_enum(:step, *arguments, **keywords) unless block_given?

    item, limit, by, size = self, arguments[0], arguments[1], arguments.size
    by = 1 if size == 1
    if Integer === item && Integer === limit && Integer === by && by > 0 && size < 3 && keywords.empty?
      # The VM adds and compares Integers with no call at all.
      while item <= limit
        yield item
        item += by
      end
    else
      steps = __steps(*arguments, **keywords)
      yield item while item = __next_step(steps)
    end
    self
  end
end
