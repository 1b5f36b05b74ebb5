#pragma once

#include <array>
#include <cstdint>
#include <iosfwd>
#include <map>
#include <mutex>
#include <string_view>

#include "apps/server/records/request_record.hpp"

namespace quadrille::server {

/// Starts a metric in Prometheus's text format.
void write_metric_heading(std::ostream& out, std::string_view name, std::string_view type,
                          std::string_view help);

/// Counts requests by route. It is safe to share between threads.
class RequestMetrics {
 public:
  void record(const RequestRecord& request);
  /// In Prometheus's text format.
  void write(std::ostream& out) const;

 private:
  static constexpr std::array bucket_seconds{0.0001, 0.00025, 0.001, 0.0025, 0.01, 0.025,
                                             0.1,    0.25,    1.0,   2.5,    10.0, 60.0};

  struct Totals {
    std::map<http::Status, std::uint64_t> by_status;
    /// Each counts those that took at most its time.
    std::array<std::uint64_t, bucket_seconds.size()> buckets{};
    std::uint64_t requests = 0;
    std::uint64_t broken_off = 0;
    std::uint64_t sent_bytes = 0;
    double seconds = 0;
  };

  mutable std::mutex mutex_;
  std::map<std::string_view, Totals> routes_;
};

}  // namespace quadrille::server
