class Range
  def specs_inspect
    from = self.begin.nil? && !self.end.nil? ? "" : self.begin.specs_inspect
    to = self.end.nil? && !self.begin.nil? ? "" : self.end.specs_inspect
    "#{from}#{exclude_end? ? "..." : ".."}#{to}"
  end
end
