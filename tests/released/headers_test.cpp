// Calls all that the first release declared, with aggregates spelled out in their order of then.

#include <gtest/gtest.h>
#include <orbpack/body.h>
#include <orbpack/certify.h>
#include <orbpack/chebyshev_center.h>
#include <orbpack/container.h>
#include <orbpack/errors.h>
#include <orbpack/failure.h>
#include <orbpack/geometry.h>
#include <orbpack/input_limits.h>
#include <orbpack/job.h>
#include <orbpack/limits.h>
#include <orbpack/mesh.h>
#include <orbpack/model.h>
#include <orbpack/model_files.h>
#include <orbpack/options.h>
#include <orbpack/outcome.h>
#include <orbpack/pack.h>
#include <orbpack/packing.h>
#include <orbpack/report.h>
#include <orbpack/request.h>
#include <orbpack/saved_packing.h>
#include <orbpack/settings.h>
#include <orbpack/shapes.h>
#include <orbpack/triangulate.h>

#include <sstream>

namespace {

using namespace orbpack;

static_assert(max_balls >= 10'000'000 && max_triangles >= 4'000'000);
static_assert(max_input_bytes >= 500'000'000 && min_length <= 1e-12 && max_length >= 1e12);

/// A user's container, with the five functions that were required.
class OwnBall final : public Container {
 public:
  double distance(const Vec3& x) const override { return ball_->distance(x); }
  void contacts(const Vec3& x, double reach, std::vector<Contact>& found) const override {
    ball_->probe()->contacts(x, reach, found);
  }
  void crossings(const Vec3& from, const Vec3& along, std::vector<double>& found) const override {
    ball_->crossings(from, along, found);
  }
  Bounds bounds() const override { return ball_->bounds(); }
  double volume() const override { return ball_volume(2); }
  Traits traits() const override { return {"own", {}, Pose::Identity(), true, true, 0, 50}; }

 private:
  std::shared_ptr<const Container> ball_ = make_sphere(2, Placement{Pose::Identity(), 0});
};

TEST(ReleasedHeaders, OfTheCoreStillServe) {
  const auto watch = [](const Progress& now) { return now.fraction <= 1 && now.scale > 0; };
  Options options{2, {}, 0, 0, Method::automatic, Effort::fast, {}, 1, 1, {}, "all", 1, 300, watch};
  validate(options);
  const Result result = pack(OwnBall(), options);
  EXPECT_NEAR(result.packing.radius, 1, 1e-8);
  EXPECT_NE(result.summary.reason, StopReason::cancelled);
  EXPECT_NEAR(density(OwnBall(), result.packing), 0.25, 1e-7);
  EXPECT_TRUE(certify(OwnBall(), result.packing).valid());
  EXPECT_EQ(certify(OwnBall(), result.packing, 0.1, 0.1).overlaps.size(), 1);
  EXPECT_NEAR(smallest_enclosing_ball(result.packing.centers).radius, 1, 1e-7);

  options.radius = 3;
  EXPECT_NEAR(smallest_stock(*make_box({2, 1, 1}), options).scale, 6, 1e-6);
  EXPECT_THROW(pack(*make_cylinder(1, 1), options), DoesNotFit);
  EXPECT_NEAR(largest_ball(*scaled(make_ellipsoid({1, 2, 3}), 2, Vec3::Zero())).radius, 2, 1e-6);
}

TEST(ReleasedHeaders, OfTheAdapterStillServe) {
  const Body cube{"cube", bodies_of(make_solid(*make_box({4, 4, 4}))).at(0).geometry};
  const Mesh mesh{triangulate(cube).vertices, triangulate(cube).triangles};
  EXPECT_EQ(make_container(cube, Recognition::off)->traits().kind, "solid");
  EXPECT_NEAR(measure(scaled(Body{"", mesh}, 2, Vec3::Zero())).volume, 512, 1e-9);
  EXPECT_NEAR(make_part(cube).volume, 64, 1e-9);

  const Model model{{1, {{0, 0, 0}}}, std::nullopt, cube, false, false};
  EXPECT_EQ(packing_of(make_shape(model)).radius, 1);
  check_limits(ModelFormat::glb, model, 1);
  std::ostringstream out;
  write_step(out, model, {StepUnit::in, StepSchema::ap242});
  write_brep(out, model);
  write_stl(out, model);
  write_glb(out, model);
  EXPECT_TRUE(out.str().starts_with("ISO-10303-21"));
  EXPECT_EQ(read_bodies(ORBPACK_RELEASED_DATA "/pack.step", 1).size(), 5);
  EXPECT_EQ(read_step_packing(ORBPACK_RELEASED_DATA "/pack.step").centers.size(), 4);
}

TEST(ReleasedHeaders, OfTheJobStillServe) {
  job::Request request;
  request.container = {"sphere:2"};
  request.search.effort = Effort::fast;
  job::settings_of(job::Task::pack).at(0).settings.at(0).apply(request, "2");
  const job::Observer observer{[](const job::Status& status) {
                                 return job::status_text(status) != job::status_json(status);
                               },
                               [](const std::string&) {}};
  const job::Outcome outcome = job::run_pack(request, observer);
  job::write_outputs(outcome, {});
  EXPECT_EQ(job::model_of(outcome, {}).packing.centers.size(), 2);
  std::ostringstream out;
  job::write_json(out, outcome);
  out << job::summary_json(outcome) << job::summary_text(outcome, {}) << job::verdict_json(outcome);
  EXPECT_TRUE(job::verdict_text(outcome).starts_with("valid"));

  const job::Survey survey = job::run_info(request);
  EXPECT_NE(job::survey_text(survey), job::survey_json(survey));
  EXPECT_EQ(survey.solids.at(0).measures.kind, job::open_container(request).oracle->traits().kind);
  request.packing = {"held", job::saved(outcome)};
  EXPECT_TRUE(job::run_verify(request).valid());
  EXPECT_EQ(job::run_export(request).packing.radius, job::saved(outcome.packing).radius);
  request.search.radius = 2;
  EXPECT_NEAR(job::run_stock(request).container.oracle->bounds().sizes().x(), 8, 1e-6);
  EXPECT_EQ(job::failure_of(std::make_exception_ptr(InputError("no"))).status,
            job::ExitStatus::bad_input);
}

}  // namespace
