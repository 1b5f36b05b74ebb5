#pragma once

#include "extensions/mapped/mapping/model.hpp"

namespace quadrille::mapped {

/// Fills a model's tables and links from a mapping, and checks each against the model's catalog.
void bind_mapping(const Mapping& mapping, Model& model);

}  // namespace quadrille::mapped
