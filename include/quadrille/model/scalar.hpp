#pragma once

#include <chrono>
#include <concepts>
#include <string>

#include "quadrille/term.hpp"

// The C++ types that stand for terms.
namespace quadrille::model {

/// An xsd:date. A time zone is ignored.
using Date = std::chrono::year_month_day;
/// An xsd:dateTime, to the microsecond. One without a time zone is taken to be in UTC.
using Instant = std::chrono::sys_time<std::chrono::microseconds>;

namespace detail {

template <typename Value>
inline constexpr bool is_system_time = false;
template <typename Duration>
inline constexpr bool is_system_time<std::chrono::sys_time<Duration>> = true;

}  // namespace detail

/// A number, a truth value, a text, a day, a moment, or the term itself.
template <typename Value>
concept ScalarType =
    std::is_arithmetic_v<Value> || std::same_as<Value, std::string> || std::same_as<Value, Date> ||
    detail::is_system_time<Value> || std::same_as<Value, Term>;

}  // namespace quadrille::model
