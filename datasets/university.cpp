#include "datasets/university.hpp"

#include <algorithm>
#include <array>
#include <stdexcept>
#include <string>

#include "datasets/university_ontology.hpp"

namespace quadrille::datasets {
namespace {

constexpr std::int64_t most_triples_of_entity = 12;
/// Degrees come from the first so many universities, whether or not the data goes that far.
constexpr std::int64_t awarding_universities = 200;

constexpr auto teacher_classes =
    std::to_array<WeightedText>({{"Professor", 3}, {"Reader", 2}, {"Lecturer", 5}});
constexpr auto other_staff_classes = std::to_array<WeightedText>(
    {{"ResearchFellow", 5}, {"Technician", 3}, {"Secretary", 2}, {"Librarian", 1}});
constexpr auto basic_course_classes =
    std::to_array<WeightedText>({{"LectureCourse", 3}, {"Practical", 1}});
constexpr auto advanced_course_classes =
    std::to_array<WeightedText>({{"AdvancedCourse", 2}, {"Seminar", 1}});
constexpr auto postgraduate_classes =
    std::to_array<WeightedText>({{"MastersStudent", 3}, {"DoctoralStudent", 2}});
constexpr auto publication_classes = std::to_array<WeightedText>(
    {{"JournalPaper", 9}, {"ConferencePaper", 9}, {"Textbook", 1}, {"Monograph", 1}});

/// Entities that are numbered from 1, as in `campus:Teacher12`.
struct CampusSeries {
  std::string_view kind;
  /// The numbers of the latest run, such as the teachers of the department being written.
  Range latest = {1, 0};

  [[nodiscard]] std::string name(std::int64_t number) const {
    return std::string(kind) + std::to_string(number);
  }
};

class UniversityWriter {
 public:
  UniversityWriter(const UniversityOptions& options, const TextSink& sink)
      : triples_(options.triples),
        random_(options.seed),
        writer_(options.syntax, university_namespaces, sink) {}

  std::uint64_t write() {
    write_university_ontology(writer_);
    while (has_room()) {
      write_run(universities_, {1, 1}, &UniversityWriter::write_university);
    }
    return writer_.finish();
  }

 private:
  [[nodiscard]] bool has_room() const {
    return static_cast<std::int64_t>(writer_.statements()) + most_triples_of_entity <= triples_;
  }

  /// Only the last run is cut short, so a run that others link to is never empty.
  void write_run(CampusSeries& series, Range count, void (UniversityWriter::*write_entity)()) {
    series.latest.low = series.latest.high + 1;
    for (std::int64_t left = random_.uniform(count); left > 0 && has_room(); --left) {
      subject_ = series.name(++series.latest.high);
      writer_.begin_subject({campus, subject_});
      (this->*write_entity)();
    }
  }

  void describe(std::string_view rdf_class, std::string_view naming_property = "name") {
    writer_.link({rdf, "type"}, Name{campus, rdf_class});
    writer_.text({campus, naming_property}, subject_);
  }

  void describe_person(std::string_view rdf_class) {
    describe(rdf_class);
    writer_.text({campus, "email"}, subject_ + "@example.org");
  }

  void link(std::string_view property, const CampusSeries& series, std::int64_t number) {
    writer_.link({campus, property}, Name{campus, series.name(number)});
  }

  void link_last(std::string_view property, const CampusSeries& series) {
    link(property, series, series.latest.high);
  }

  /// Links to different members of the latest run.
  void link_some(std::string_view property, const CampusSeries& series, Range count = {1, 1}) {
    const std::int64_t size = series.latest.high - series.latest.low + 1;
    const std::int64_t links = std::min(random_.uniform(count), size);
    const std::int64_t start = random_.uniform({0, size - 1});
    for (std::int64_t index = 0; index < links; ++index) {
      link(property, series, series.latest.low + (start + index) % size);
    }
  }

  void link_degree(std::string_view property) {
    link(property, universities_, random_.zipf(awarding_universities));
  }

  void write_university() {
    describe("University");
    write_run(schools_, {3, 6}, &UniversityWriter::write_school);
  }

  void write_school() {
    describe("School");
    link_last("partOf", universities_);
    write_run(departments_, {3, 6}, &UniversityWriter::write_department);
  }

  void write_department() {
    describe("Department");
    link_last("partOf", schools_);
    write_run(laboratories_, {4, 10}, &UniversityWriter::write_laboratory);
    write_run(teachers_, {20, 40}, &UniversityWriter::write_teacher);
    write_run(other_staff_, {10, 20}, &UniversityWriter::write_other_staff);
    write_run(basic_courses_, {30, 50}, &UniversityWriter::write_basic_course);
    write_run(advanced_courses_, {15, 30}, &UniversityWriter::write_advanced_course);
    write_run(undergraduates_, {250, 450}, &UniversityWriter::write_undergraduate);
    write_run(postgraduates_, {60, 130}, &UniversityWriter::write_postgraduate);
    write_run(publications_, {150, 350}, &UniversityWriter::write_publication);
  }

  void write_laboratory() {
    describe("Laboratory");
    link_last("partOf", departments_);
  }

  void write_teacher() {
    describe_person(random_.weighted(teacher_classes));
    const bool is_head = teachers_.latest.high == teachers_.latest.low;
    link_last(is_head ? "leads" : "employedBy", departments_);
    if (random_.chance(20)) {
      link_some("leads", laboratories_);
    }
    link_degree("firstDegreeFrom");
    link_degree("doctorateFrom");
  }

  void write_other_staff() {
    describe_person(random_.weighted(other_staff_classes));
    link_some("employedBy", laboratories_);
  }

  void write_course(std::string_view rdf_class) {
    describe(rdf_class, "title");
    link_last("offeredBy", departments_);
    link_some("taughtBy", teachers_, {1, 2});
  }

  void write_basic_course() { write_course(random_.weighted(basic_course_classes)); }
  void write_advanced_course() { write_course(random_.weighted(advanced_course_classes)); }

  void write_undergraduate() {
    describe_person("Undergraduate");
    link_last("enrolledIn", departments_);
    link_some("attends", basic_courses_, {2, 5});
    if (random_.chance(10)) {
      link_some("attends", advanced_courses_);
    }
    if (random_.chance(25)) {
      link_some("advisedBy", teachers_);
    }
  }

  void write_postgraduate() {
    describe_person(random_.weighted(postgraduate_classes));
    link_last("enrolledIn", departments_);
    link_some("attends", advanced_courses_, {0, 3});
    link_some("supervisedBy", teachers_);
    link_degree("firstDegreeFrom");
    if (random_.chance(25)) {
      link_some("employedBy", laboratories_);
    }
  }

  void write_publication() {
    describe(random_.weighted(publication_classes), "title");
    writer_.integer({campus, "year"}, random_.uniform({1990, 2024}));
    link_some("writtenBy", teachers_, {1, 2});
    link_some("writtenBy", postgraduates_, {0, 2});
  }

  std::int64_t triples_;
  Random random_;
  StatementWriter writer_;
  std::string subject_;
  CampusSeries universities_{"University"};
  CampusSeries schools_{"School"};
  CampusSeries departments_{"Department"};
  CampusSeries laboratories_{"Laboratory"};
  CampusSeries teachers_{"Teacher"};
  CampusSeries other_staff_{"Staff"};
  CampusSeries basic_courses_{"BasicCourse"};
  CampusSeries advanced_courses_{"AdvancedCourse"};
  CampusSeries undergraduates_{"Undergraduate"};
  CampusSeries postgraduates_{"Postgraduate"};
  CampusSeries publications_{"Publication"};
};

}  // namespace

std::uint64_t generate_university(const UniversityOptions& options, const TextSink& sink) {
  if (options.triples < university_triples.low || options.triples > university_triples.high) {
    throw std::invalid_argument("the number of triples must be from " +
                                std::to_string(university_triples.low) + " to " +
                                std::to_string(university_triples.high));
  }
  return UniversityWriter(options, sink).write();
}

}  // namespace quadrille::datasets
