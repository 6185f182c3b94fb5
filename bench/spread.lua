-- Spreads wrk's requests over the lines of a file, and prints the result as JSON.
-- A line is a path to GET, or a path, a tab and a body to POST.
local requests, at = {}, 0

function init(args)
  for line in io.lines(args[1]) do
    local path, body = line:match("^(.-)\t(.*)$")
    requests[#requests + 1] = wrk.format(body and "POST" or "GET", path or line, nil, body)
  end
end

function request()
  at = at % #requests + 1
  return requests[at]
end

function done(summary, latency)
  local e = summary.errors
  io.write(string.format('{"requests":%d,"microseconds":%d,"refused":%d,"lost":%d,"p99":%d,"slowest":%d}\n',
    summary.requests, summary.duration, e.status, e.connect + e.read + e.write + e.timeout,
    latency:percentile(99), latency.max))
end
