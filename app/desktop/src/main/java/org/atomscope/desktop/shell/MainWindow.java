package org.atomscope.desktop.shell;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import javafx.application.Platform;
import javafx.beans.binding.Bindings;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.beans.value.ObservableValue;
import javafx.geometry.Side;
import javafx.scene.Node;
import javafx.scene.Scene;
import javafx.scene.control.Tab;
import javafx.scene.control.ToolBar;
import javafx.scene.image.Image;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import javafx.stage.Stage;
import javafx.stage.Window;
import org.atomscope.capture.file.Capture;
import org.atomscope.capture.format.Inputs;
import org.atomscope.capture.format.reading.ImportOptions;
import org.atomscope.capture.format.reading.Importer;
import org.atomscope.capture.plugin.PluginLookup;
import org.atomscope.desktop.files.RecentFiles;
import org.atomscope.desktop.files.Saving;
import org.atomscope.desktop.session.Command;
import org.atomscope.desktop.session.PaneEntry;
import org.atomscope.desktop.session.Producer;
import org.atomscope.desktop.session.Selection;
import org.atomscope.desktop.session.Session;
import org.atomscope.desktop.session.Settings;
import org.atomscope.desktop.session.Workspace;
import org.atomscope.desktop.widget.Widgets;
import org.atomscope.desktop.work.Background;
import org.atomscope.desktop.workbench.Workbench;
import org.atomscope.model.Text;
import org.atomscope.model.finding.Finding;
import org.atomscope.model.finding.Severity;
import org.controlsfx.control.NotificationPane;
import org.jspecify.annotations.Nullable;

/** The window. Parts add their commands and panes to it; then {@link #finish} lays it out. */
public final class MainWindow implements Workspace {
    private final Stage stage;
    private final Settings settings;
    private final Background background = new Background(Platform::runLater, this::error);
    private final TemporaryFiles temporaryFiles = new TemporaryFiles();
    private final Menus menus = new Menus();
    private final Tabs tabs = new Tabs((session, closeLater) -> Saving.mayClose(this, session, closeLater));
    private final BorderPane root = new BorderPane();
    private final VBox footer = new VBox();
    private final NotificationPane errors = new NotificationPane();
    private final StringProperty notice = new SimpleStringProperty("");
    private final Map<Side, List<PaneEntry>> panes = new EnumMap<>(Side.class);
    private final Map<String, BiConsumer<Session, Finding>> findingActions = new LinkedHashMap<>();
    private final Map<Command.Heading, Node> toolbarExtras = new EnumMap<>(Command.Heading.class);
    private final List<Function<Session, Node>> bars = new ArrayList<>();
    private final List<Consumer<Session>> openActions = new ArrayList<>();
    private final BooleanProperty showsTimeline = new SimpleBooleanProperty(true);
    private Function<Session, Node> sessionView = session -> new Region();
    private FileDialogs fileDialogs;

    public MainWindow(Stage stage, Settings settings) {
        this.stage = stage;
        this.settings = settings;
        this.fileDialogs = new SystemFileDialogs(stage, settings);
        stage.setScene(new Scene(root));
        stage.getIcons().add(new Image(String.valueOf(MainWindow.class.getResource("icon.png"))));
    }

    /** Lays the window out, with a view for each capture and a page for when there is none. */
    public void finish(Function<Session, Node> view, Node startPage) {
        sessionView = view;
        addPaneCommands("Shortcut+", titles(Side.MESSAGE).toList());
        addPaneCommands(
                "Shortcut+Shift+",
                Stream.of(Stream.of(Selection.DETAILS), titles(Side.BOTTOM), titles(Side.ON_REQUEST))
                        .flatMap(titles -> titles)
                        .toList());
        showsTimeline.set(!settings.get("timeline", "").equals("false"));
        showsTimeline.addListener((unused, before, now) -> settings.put("timeline", now));
        add(Command.toggle(Command.Heading.VIEW, "Show Timeline", showsTimeline).startsGroup());
        Theme.install(this, stage.getScene());
        ObservableValue<Boolean> noTabs = Bindings.isEmpty(tabs.view().getTabs());
        add(new Command(Command.Heading.FILE, "Close Tab", this::closeTab)
                .shortcut("Shortcut+W")
                .enabledWhen(noTabs.map(none -> !none))
                .startsGroup());
        add(new Command(Command.Heading.FILE, "Quit", this::quit).shortcut("Shortcut+Q"));
        Widgets.watch(() -> errors.setContent(noTabs.getValue() ? startPage : tabs.view()), noTabs);
        errors.setId("errors");
        errors.setShowFromTop(false);
        errors.setGraphic(Widgets.icon(Severity.ERROR));
        ToolBar toolBar = menus.toolBar(toolbarExtras);
        toolBar.setMaxHeight(Double.MAX_VALUE);
        HBox.setHgrow(toolBar, Priority.ALWAYS);
        root.setTop(new HBox(menus.menuBar(), toolBar));
        root.setCenter(errors);
        footer.getChildren().add(new StatusLine(this, notice));
        root.setBottom(footer);
        Widgets.onDrop(root, this::open);
        stage.titleProperty()
                .bind(session()
                        .flatMap(Session::title)
                        .map(title -> title + " – Atomscope")
                        .orElse("Atomscope"));
        WindowBounds.remember(stage, settings);
        stage.setOnCloseRequest(event -> {
            event.consume();
            quit();
        });
        stage.setOnHiding(event -> release());
    }

    /** The bars above the list of one capture. */
    public List<Node> bars(Session session) {
        return bars.stream().map(bar -> bar.apply(session)).toList();
    }

    /** Puts a control into the toolbar, after the buttons of a menu. */
    public void addToToolbar(Command.Heading heading, Node control) {
        toolbarExtras.put(heading, control);
    }

    /** Puts a bar of the window's width above the status bar. */
    public void addFooter(Node bar) {
        footer.getChildren().add(bar);
    }

    public BooleanProperty showsTimeline() {
        return showsTimeline;
    }

    /** Closes the current tab, unless the user keeps it. */
    public void closeTab() {
        tabs.closeCurrent();
    }

    public void setFileDialogs(FileDialogs dialogs) {
        fileDialogs = dialogs;
    }

    /** The error that is showing, or an empty string. */
    public String shownError() {
        return errors.isShowing() ? errors.getText() : "";
    }

    /** After the window has closed, waits off the UI thread for recordings and jobs to end. */
    public void awaitEnd() {
        try {
            background.awaitEnd(Duration.ofSeconds(20));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        deleteTemporaryFiles();
    }

    public void deleteTemporaryFiles() {
        temporaryFiles.deleteAll();
    }

    @Override
    public ObservableValue<@Nullable Session> session() {
        return tabs.current();
    }

    @Override
    public List<Session> sessions() {
        return tabs.sessions();
    }

    @Override
    public void add(Command command) {
        menus.add(command);
    }

    @Override
    public List<Command> commands(Command.Place place) {
        return menus.in(place);
    }

    @Override
    public PaneEntry addPane(Side side, String title, Function<Session, Node> view) {
        PaneEntry entry = new PaneEntry(title, view);
        panes.computeIfAbsent(side, unused -> new ArrayList<>()).add(entry);
        return entry;
    }

    @Override
    public List<PaneEntry> panes(Side side) {
        return List.copyOf(panes.getOrDefault(side, List.of()));
    }

    @Override
    public void addBar(Function<Session, Node> view) {
        bars.add(view);
    }

    @Override
    public void showPane(String title) {
        Session current = session().getValue();
        if (current != null) {
            Selection.of(current).showPane(title);
        }
    }

    @Override
    public void focus(String selector) {
        Tab tab = tabs.view().getSelectionModel().getSelectedItem();
        if (tab != null) {
            root.applyCss();
            Optional.ofNullable(tab.getContent().lookup(selector)).ifPresent(Node::requestFocus);
        }
    }

    @Override
    public void addFindingAction(String text, BiConsumer<Session, Finding> action) {
        findingActions.put(text, action);
    }

    @Override
    public Map<String, BiConsumer<Session, Finding>> findingActions() {
        return Collections.unmodifiableMap(findingActions);
    }

    @Override
    public void onOpen(Consumer<Session> action) {
        openActions.add(action);
    }

    @Override
    public void open(Path file) {
        background.start(
                "Opening " + Text.printable(String.valueOf(file.getFileName())),
                job -> Files.exists(file) && PluginLookup.namesPlugin(file.toString()),
                plugin -> {
                    if (plugin) {
                        Workbench.open(this, file.toString());
                    } else {
                        openImport(
                                file, warnings -> Inputs.asCapture(file, ImportOptions.DEFAULT.withWarnings(warnings)));
                    }
                });
    }

    @Override
    public void openImport(@Nullable Path source, Importer importer) {
        String name = source == null ? "Pasted text" : Text.printable(String.valueOf(source.getFileName()));
        background.start("Opening " + name, job -> OpenedFile.of(importer, job), opened -> {
            Session session = addSession(opened.capture(), opened.file().path(), source, name, null);
            session.notes().addAll(opened.warnings());
            session.onClose(opened.file()::close);
            if (source != null) {
                RecentFiles.add(settings, source);
            }
        });
    }

    @Override
    public void openMade(Path file, String title, @Nullable Producer producer, Consumer<Session> then) {
        background.run(() -> {
            Capture capture = Capture.open(file, title);
            background.onUi(() -> then.accept(addSession(capture, file, null, title, producer)));
        });
    }

    @Override
    public void replace(Session old, Capture capture, Path file, Producer producer, Consumer<Session> prepare) {
        Session session = new Session(capture, file, old.title().get(), producer, background);
        openActions.forEach(action -> action.accept(session));
        prepare.accept(session);
        tabs.replace(old, session, sessionView.apply(session), () -> close(session));
    }

    @Override
    public void openTab(String title, Node content, Runnable onClose) {
        tabs.add(new Tab(tabs.unusedTitle(title), content), onClose);
    }

    @Override
    public void show(Session session) {
        tabs.show(session);
    }

    @Override
    public Path temporaryFile(String name) throws IOException {
        return temporaryFiles.create(name);
    }

    @Override
    public @Nullable Path chooseFile(String title) {
        return fileDialogs.choose(title, null);
    }

    @Override
    public @Nullable Path chooseNewFile(String title, String suggestedName) {
        return fileDialogs.choose(title, suggestedName);
    }

    @Override
    public @Nullable Path chooseFolder(String title) {
        return fileDialogs.chooseFolder(title);
    }

    @Override
    public Window window() {
        return stage;
    }

    @Override
    public Background background() {
        return background;
    }

    @Override
    public Settings settings() {
        return settings;
    }

    @Override
    public void error(String sentence) {
        errors.show(Text.printable(sentence));
    }

    @Override
    public void notice(String sentence) {
        notice.set("");
        notice.set(sentence);
    }

    private Session addSession(
            Capture capture, Path file, @Nullable Path source, String title, @Nullable Producer producer) {
        Session session = new Session(capture, file, tabs.unusedTitle(title), producer, background);
        session.source().set(source);
        openActions.forEach(action -> action.accept(session));
        errors.hide();
        tabs.add(session, sessionView.apply(session), () -> close(session));
        return session;
    }

    private void close(Session session) {
        session.close();
        background.run(() -> temporaryFiles.delete(session.file()));
    }

    private Stream<String> titles(Side side) {
        return panes(side).stream().map(PaneEntry::title);
    }

    private void addPaneCommands(String modifiers, List<String> titles) {
        for (String title : titles) {
            int number = titles.indexOf(title) + 1;
            Command show = command(Command.Heading.VIEW, title, session -> showPane(title));
            if (number <= 9) {
                show.shortcut(modifiers + number);
            }
            add(number == 1 ? show.startsGroup() : show);
        }
    }

    private void quit() {
        if (tabs.mayCloseAll(this::quit)) {
            stage.close();
        }
    }

    private void release() {
        tabs.closeAll();
        background.run(settings::save);
        background.close();
    }
}
