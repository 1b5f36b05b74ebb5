#pragma once

#include "quadrille/info.hpp"

namespace quadrille::syntax {

inline void note_skipped(Omissions& omissions, const SyntaxError& error) {
  ++omissions.skipped;
  if (omissions.first_errors.size() < Omissions::max_errors) {
    omissions.first_errors.push_back(error);
  }
}

/// Adds what a later part of the input skipped.
inline void add_skipped(Omissions& omissions, const Omissions& later) {
  for (const SyntaxError& error : later.first_errors) {
    note_skipped(omissions, error);
  }
  omissions.skipped += later.skipped - later.first_errors.size();
}

}  // namespace quadrille::syntax
