#include "apps/server/records/request_metrics.hpp"

#include <ostream>

#include <fmt/core.h>

namespace quadrille::server {

void write_metric_heading(std::ostream& out, std::string_view name, std::string_view type,
                          std::string_view help) {
  out << fmt::format("# HELP {0} {2}\n# TYPE {0} {1}\n", name, type, help);
}

void RequestMetrics::record(const RequestRecord& request) {
  const std::lock_guard lock(mutex_);
  Totals& totals = routes_[request.route];
  ++totals.by_status[request.status];
  ++totals.requests;
  totals.broken_off += request.is_broken_off ? 1 : 0;
  totals.sent_bytes += request.sent_bytes;
  totals.seconds += request.duration.count();
  for (std::size_t bucket = 0; bucket < bucket_seconds.size(); ++bucket) {
    totals.buckets[bucket] += request.duration.count() <= bucket_seconds[bucket] ? 1 : 0;
  }
}

void RequestMetrics::write(std::ostream& out) const {
  std::unique_lock lock(mutex_);
  const auto routes = routes_;
  lock.unlock();  // Writing may wait for the client.

  std::string_view name;
  const auto begin = [&](std::string_view metric, std::string_view type, std::string_view help) {
    name = metric;
    write_metric_heading(out, name, type, help);
  };
  const auto sample = [&](std::string_view suffix, std::string_view route, auto value,
                          const std::string& label = "") {
    out << fmt::format("{}{}{{route=\"{}\"{}}} {}\n", name, suffix, route, label, value);
  };

  begin("quadrille_http_requests_total", "counter", "Requests that have ended.");
  for (const auto& [route, totals] : routes) {
    for (const auto& [status, count] : totals.by_status) {
      sample("", route, count, fmt::format(",code=\"{}\"", http::code_of(status)));
    }
  }
  begin("quadrille_http_broken_off_total", "counter", "Responses that were not sent whole.");
  for (const auto& [route, totals] : routes) {
    sample("", route, totals.broken_off);
  }
  begin("quadrille_http_response_bytes_total", "counter", "Bytes of the bodies sent.");
  for (const auto& [route, totals] : routes) {
    sample("", route, totals.sent_bytes);
  }
  begin("quadrille_http_request_duration_seconds", "histogram", "From head to last byte sent.");
  for (const auto& [route, totals] : routes) {
    for (std::size_t bucket = 0; bucket < bucket_seconds.size(); ++bucket) {
      sample("_bucket", route, totals.buckets[bucket],
             fmt::format(",le=\"{}\"", bucket_seconds[bucket]));
    }
    sample("_bucket", route, totals.requests, ",le=\"+Inf\"");
    sample("_sum", route, totals.seconds);
    sample("_count", route, totals.requests);
  }
}

}  // namespace quadrille::server
