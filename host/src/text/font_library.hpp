#pragma once

#include <smalti/log.hpp>

#include <list>
#include <mutex>
#include <set>

#include "text/fallback_chain.hpp"
#include "text/font_source.hpp"
#include "text/hyphenator.hpp"
#include "text/shape_cache.hpp"

namespace smalti::detail {

class FontLibrary;

/// A FontContext's own state: the fonts added to it, and the fallback chains resolved in it. Guarded by the
/// library's mutex.
struct FontScope {
  using Chains = sdk::LruCache<std::uint64_t, ChainPointer>;
  /// Small, because a chain also keeps its fonts open.
  static constexpr std::uint64_t chain_budget = 256 << 10;

  /// Changes whenever a font is added to this scope or an ancestor. It needs no lock.
  std::uint64_t generation() const { return additions + (parent ? parent->generation() : 0); }

  FontLibrary& library;
  std::shared_ptr<FontScope> parent;
  std::list<FontSource> added;
  std::atomic<std::uint64_t> additions = 0;
  Chains chains{chain_budget};
};

/// An engine's loaders and caches for text.
class FontLibrary {
 public:
  FontLibrary(Runtime& runtime, FontOptions options);

  const Limits& limits() const;

  /// These lock the mutex themselves.
  std::shared_ptr<FontScope> make_scope(std::shared_ptr<FontScope> parent);
  void evict(FontInstance::Clock::time_point before);
  FontStats stats();

  /// The functions from here on need the mutex to be locked.
  /// Offers the file to each loader in turn, with an instance of its own in `sources`.
  std::vector<Face> add_file(std::list<FontSource>& sources, ByteView file, const FontFileOptions& options);
  std::size_t loader_count() const { return options_.loaders.size(); }
  /// Starts the loader if this is its first use.
  FontSource& loader(std::size_t index);
  void log_once(LogLevel level, const std::string& message);
  [[noreturn]] void fail_without_fonts() const;

  std::mutex mutex;
  std::uint64_t resolutions = 0;
  ShapeCache shapes;
  Hyphenator hyphenator;

 private:
  std::vector<std::shared_ptr<FontScope>> live_scopes();
  std::vector<FontSource*> started_sources(std::span<const std::shared_ptr<FontScope>> scopes) const;

  Runtime& runtime_;
  FontOptions options_;
  std::vector<std::unique_ptr<FontSource>> loaders_;
  std::vector<std::weak_ptr<FontScope>> scopes_;
  std::set<std::pair<LogLevel, std::string>> logged_;

 public:
  /// The scope of `Engine::fonts()`.
  const std::shared_ptr<FontScope> root_scope;
};

}  // namespace smalti::detail
