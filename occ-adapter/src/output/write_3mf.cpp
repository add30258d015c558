#include <archive.h>
#include <archive_entry.h>
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <cmath>
#include <memory>

#include "orbpack/errors.h"
#include "orbpack/merged.h"
#include "orbpack/xml_text.h"
#include "output/scene.h"

// The 3D Manufacturing Format's core specification: https://3mf.io/specification/

namespace orbpack {
namespace {

using namespace output;

/// A ZIP archive that is written as it is made. The same content gives the same bytes.
class ZipWriter {
 public:
  explicit ZipWriter(std::ostream& out) {
    const auto put = [](archive*, void* stream, const void* bytes, std::size_t size) -> la_ssize_t {
      const auto count = static_cast<std::streamsize>(size);
      return static_cast<std::ostream*>(stream)->write(static_cast<const char*>(bytes), count)
                 ? count
                 : -1;
    };
    if (!zip_) throw std::bad_alloc();
    check(archive_write_set_format_zip(zip_.get()));
    // Several slicers cannot read the 64-bit extension, and the limits keep a file below it.
    check(archive_write_set_options(zip_.get(), "zip:!zip64"));
    check(archive_write_set_bytes_in_last_block(zip_.get(), 1));
    check(archive_write_open(zip_.get(), &out, nullptr, put, nullptr));
  }

  void begin(const char* name) {
    flush();
    const std::unique_ptr<archive_entry, void (*)(archive_entry*)> entry(archive_entry_new(),
                                                                         archive_entry_free);
    archive_entry_set_pathname(entry.get(), name);
    archive_entry_set_mode(entry.get(), AE_IFREG | 0644);
    check(archive_write_header(zip_.get(), entry.get()));
    print("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
  }

  template <class... Values>
  void print(fmt::format_string<Values...> format, Values&&... values) {
    constexpr std::size_t full = 1 << 16;
    fmt::format_to(std::back_inserter(pending_), format, std::forward<Values>(values)...);
    if (pending_.size() > full) flush();
  }

  void close() {
    flush();
    check(archive_write_close(zip_.get()));
  }

 private:
  void flush() {
    if (pending_.empty()) return;
    check(archive_write_data(zip_.get(), pending_.data(), pending_.size()));
    pending_.clear();
  }

  static void check(la_ssize_t status) {
    if (status < 0) throw OutputError("the 3MF archive cannot be written");
  }

  std::unique_ptr<archive, int (*)(archive*)> zip_{archive_write_new(), archive_write_free};
  std::string pending_;
};

void print_package(ZipWriter& zip) {
  constexpr const char* package = "http://schemas.openxmlformats.org/package/2006";
  zip.begin("[Content_Types].xml");
  zip.print(
      R"(<Types xmlns="{}/content-types">)"
      R"(<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>)"
      R"(<Default Extension="model" ContentType="application/vnd.ms-package.3dmanufacturing-3dmodel+xml"/>)"
      "</Types>\n",
      package);
  zip.begin("_rels/.rels");
  zip.print(R"(<Relationships xmlns="{}/relationships">)"
            R"(<Relationship Target="/3D/3dmodel.model" Id="model" )"
            R"(Type="http://schemas.microsoft.com/3dmanufacturing/2013/01/3dmodel"/>)"
            "</Relationships>\n",
            package);
}

// The resource 1 is the list of colors, and the objects follow.
constexpr std::size_t first_object = 2;

void print_resources(ZipWriter& zip, const std::vector<SceneMesh>& objects) {
  zip.print("<resources>\n<basematerials id=\"1\">\n");
  for (const SceneMesh& object : objects) {
    zip.print("<base name=\"{}\" displaycolor=\"{}{:02x}\"/>\n", xml_text(object.name),
              color_text(object.color), std::lround(255 * object.opacity));
  }
  zip.print("</basematerials>\n");
  for (std::size_t i = 0; i < objects.size(); ++i) {
    zip.print(R"(<object id="{}" name="{}" type="model" pid="1" pindex="{}">)"
              "<mesh>\n<vertices>\n",
              first_object + i, xml_text(objects[i].name), i);
    for (const Vec3& x : objects[i].mesh.vertices) {
      zip.print("<vertex x=\"{:.10g}\" y=\"{:.10g}\" z=\"{:.10g}\"/>\n", x.x(), x.y(), x.z());
    }
    zip.print("</vertices>\n<triangles>\n");
    for (const auto& [a, b, c] : objects[i].mesh.triangles) {
      zip.print("<triangle v1=\"{}\" v2=\"{}\" v3=\"{}\"/>\n", a, b, c);
    }
    zip.print("</triangles>\n</mesh></object>\n");
  }
  zip.print("</resources>\n");
}

void write_3mf_scene(std::ostream& out, MeshScene scene) {
  std::vector<SceneMesh> objects = std::move(scene.kinds);
  if (scene.container) objects.push_back(std::move(*scene.container));

  ZipWriter zip(out);
  print_package(zip);
  zip.begin("3D/3dmodel.model");
  zip.print(R"(<model unit="millimeter" xml:lang="en-US" )"
            R"(xmlns="http://schemas.microsoft.com/3dmanufacturing/core/2015/02">)"
            "\n<metadata name=\"Application\">orbpack</metadata>\n");
  print_resources(zip, objects);
  zip.print("<build>\n");
  for (std::size_t i = 0; i < scene.count; ++i) {
    const SceneCopy copy = scene.copy(i);
    // The format lists the three axes and then the origin.
    const Eigen::Matrix<double, 3, 4> columns = copy.transform().affine();
    zip.print("<item objectid=\"{}\" partnumber=\"{}\" transform=\"{}\"/>\n",
              first_object + copy.kind, xml_text(scene.copy_name(i)),
              fmt::join(columns.data(), columns.data() + columns.size(), " "));
  }
  if (scene.container) zip.print("<item objectid=\"{}\"/>\n", first_object + objects.size() - 1);
  zip.print("</build>\n</model>\n");
  zip.close();
}

}  // namespace

void write_3mf(std::ostream& out, const Model& model) {
  MeshScene scene = scene_of(model, ModelFormat::three_mf);
  // An object cannot be a hole in another, so cavities become part of the container's mesh.
  if (model.cavities && scene.container) {
    for (std::size_t i = 0; i < scene.count; ++i) {
      append_mesh(scene.container->mesh, scene.placed(i));
    }
    scene.container->opacity = 1;
    scene.kinds.clear();
    scene.count = 0;
  }
  write_3mf_scene(out, std::move(scene));
}

void write_3mf(std::ostream& out, const NestModel& model) {
  write_3mf_scene(out, scene_of(model, ModelFormat::three_mf));
}

}  // namespace orbpack
