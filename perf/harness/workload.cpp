#include "perf/harness/workload.hpp"

#include <algorithm>
#include <map>
#include <sstream>

#include "quadrille/error.hpp"
#include "quadrille/input.hpp"
#include "rdf/ascii.hpp"

namespace quadrille::perf {
namespace {

using KindsByName = std::map<std::string_view, ParameterKind>;

const KindsByName own_kinds = {{"product", ParameterKind::product},
                               {"offer", ParameterKind::offer},
                               {"review", ParameterKind::review},
                               {"producer", ParameterKind::producer},
                               {"vendor", ParameterKind::vendor},
                               {"reviewer", ParameterKind::reviewer},
                               {"country", ParameterKind::country},
                               {"leafType", ParameterKind::leaf_type},
                               {"subtype", ParameterKind::subtype},
                               {"anyType", ParameterKind::any_type},
                               {"feature", ParameterKind::feature},
                               {"number", ParameterKind::number},
                               {"word", ParameterKind::word},
                               {"today", ParameterKind::today},
                               {"firstMonth", ParameterKind::first_month},
                               {"secondMonth", ParameterKind::second_month},
                               {"thirdMonth", ParameterKind::third_month},
                               {"subject", ParameterKind::subject},
                               {"predicate", ParameterKind::predicate},
                               {"object", ParameterKind::object},
                               {"fresh", ParameterKind::fresh},
                               {"newProduct", ParameterKind::new_product}};

const KindsByName official_kinds = {{"ProductURI", ParameterKind::product},
                                    {"OfferURI", ParameterKind::offer},
                                    {"ReviewURI", ParameterKind::review},
                                    {"ProducerURI", ParameterKind::producer},
                                    {"CountryURI", ParameterKind::country},
                                    {"ProductTypeURI", ParameterKind::leaf_type},
                                    {"ProductTypeRangeURI_1_0_lvleq", ParameterKind::subtype},
                                    {"ProductTypeRangeURI_0_0_lvleq", ParameterKind::any_type},
                                    {"ProductFeatureURI", ParameterKind::feature},
                                    {"ProductPropertyNumericValue", ParameterKind::number},
                                    {"Dictionary1", ParameterKind::word},
                                    {"CurrentDate", ParameterKind::today},
                                    {"ConsecutiveMonth_0", ParameterKind::first_month},
                                    {"ConsecutiveMonth_1", ParameterKind::second_month},
                                    {"ConsecutiveMonth_2", ParameterKind::third_month},
                                    {"UpdateTransactionData", ParameterKind::new_product}};

std::vector<std::string> words_in(const std::filesystem::path& file) {
  std::istringstream text(read_text(Input::file(file)));
  std::vector<std::string> words;
  for (std::string next; text >> next;) {
    words.push_back(next);
  }
  return words;
}

/// Whatever else lies between percent signs is left alone: it may be part of an IRI.
std::vector<Parameter> parameters_in(std::string_view text) {
  std::vector<Parameter> parameters;
  std::size_t start = text.find('%');
  for (std::size_t end = 0; start != std::string_view::npos; start = end) {
    end = text.find('%', start + 1);
    std::string_view name = text.substr(start + 1, end - start - 1);
    const bool is_mix_wide = name.ends_with("@mix");
    name = name.substr(0, is_mix_wide ? name.rfind('@') : name.size());
    const auto kind = own_kinds.find(name.substr(0, name.find_last_not_of("0123456789") + 1));
    const std::string placeholder(text.substr(start, end - start + 1));
    if (end != std::string_view::npos && kind != own_kinds.end() &&
        std::ranges::count(parameters, placeholder, &Parameter::placeholder) == 0) {
      parameters.push_back({placeholder, kind->second, is_mix_wide});
    }
  }
  return parameters;
}

RequestTemplate read_template(const std::filesystem::path& file) {
  const std::string text = read_text(Input::file(file));
  return {file.stem(), text, file.extension() == ".ru", parameters_in(text)};
}

RequestTemplate read_official_template(const std::filesystem::path& folder,
                                       const std::string& query_number) {
  const std::string stem = "query" + query_number;
  const std::filesystem::path description = folder / (stem + "desc.txt");
  RequestTemplate result{.text = read_text(Input::file(folder / (stem + ".txt")))};
  for (const std::string& setting : words_in(description)) {
    const std::string name = setting.substr(0, setting.find('='));
    const std::string value = setting.substr(setting.find('=') + 1);
    if (name == "QueryType") {
      result.is_update = value == "Update";
    } else if (official_kinds.contains(value)) {
      result.parameters.push_back({'%' + name + '%', official_kinds.at(value)});
    } else {
      throw RequestError(description.string() + " has an unknown kind of parameter: " + value);
    }
  }
  result.name = (result.is_update ? "update" : "query") + query_number;
  return result;
}

/// The number of templates if none has the name.
std::size_t index_of(const Workload& workload, const std::string& name) {
  return std::ranges::find(workload.templates, name, &RequestTemplate::name) -
         workload.templates.begin();
}

std::size_t required_index_of(const Workload& workload, const std::string& name) {
  const std::size_t index = index_of(workload, name);
  if (index == workload.templates.size()) {
    std::string names;
    for (const RequestTemplate& known : workload.templates) {
      names += ' ' + known.name;
    }
    throw RequestError("the workload has no " + name + ", only:" + names);
  }
  return index;
}

/// Extends the mix by a template, which is listed only once however often it is sent.
void add_to_mix(Workload& workload, const RequestTemplate& next) {
  const std::size_t index = index_of(workload, next.name);
  if (index == workload.templates.size()) {
    workload.templates.push_back(next);
  } else if (workload.templates[index].text != next.text) {
    throw RequestError("two different requests are called " + next.name);
  }
  workload.mix.push_back(index);
}

Workload with_mix(const Workload& all, const std::vector<std::string>& names) {
  Workload workload;
  for (const std::string& name : names) {
    add_to_mix(workload, all.templates[required_index_of(all, name)]);
  }
  return workload;
}

Workload require_requests(Workload workload, const std::filesystem::path& folder) {
  if (workload.mix.empty()) {
    throw RequestError("there is no .rq or .ru file to run in " + folder.string());
  }
  return workload;
}

}  // namespace

bool RequestTemplate::has_arbitrary_rows() const {
  const std::string lower = rdf::to_lower(text);
  return lower.find("limit ") != std::string::npos && lower.find("order by") == std::string::npos;
}

bool Workload::has_updates() const {
  return std::ranges::any_of(templates, &RequestTemplate::is_update);
}

void Workload::append(const Workload& other) {
  for (const std::size_t index : other.mix) {
    add_to_mix(*this, other.templates[index]);
  }
}

void Workload::keep_only(const std::vector<std::string>& names) {
  const Workload wanted = with_mix(*this, names);
  std::vector<std::string> kept;
  for (const std::size_t index : mix) {
    if (index_of(wanted, templates[index].name) < wanted.templates.size()) {
      kept.push_back(templates[index].name);
    }
  }
  *this = with_mix(wanted, kept);
}

Workload read_workload(const std::filesystem::path& file_or_folder) {
  if (!std::filesystem::is_directory(file_or_folder)) {
    return {{read_template(file_or_folder)}, {0}};
  }
  std::vector<std::filesystem::path> files;
  for (const std::filesystem::path& file : std::filesystem::directory_iterator(file_or_folder)) {
    if (file.extension() == ".rq" || file.extension() == ".ru") {
      files.push_back(file);
    }
  }
  std::ranges::sort(files);
  Workload all;
  for (const std::filesystem::path& file : files) {
    add_to_mix(all, read_template(file));
  }
  const std::filesystem::path mix = file_or_folder / "mix.txt";
  return require_requests(exists(mix) ? with_mix(all, words_in(mix)) : all, file_or_folder);
}

Workload read_official_workload(const std::filesystem::path& folder) {
  Workload workload;
  for (const std::string& query_number : words_in(folder / "querymix.txt")) {
    add_to_mix(workload, read_official_template(folder, query_number));
  }
  return require_requests(workload, folder);
}

}  // namespace quadrille::perf
