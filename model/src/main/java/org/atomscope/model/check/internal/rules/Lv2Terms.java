package org.atomscope.model.check.internal.rules;

import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.StringTokenizer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.atomscope.model.internal.Spelling;
import org.atomscope.model.uri.Prefixes;
import org.jspecify.annotations.Nullable;

/** The terms that the LV2 specifications and their headers define. */
final class Lv2Terms {
    private static final String BASE = "http://lv2plug.in/ns/";

    /** Each namespace below the base, and then its names. */
    private static final String TERMS = """
            ext/atom# Atom AtomPort Blank Bool Chunk Double Event Float Int Literal Long Number Object
                Path Property Resource Sequence Sound String Tuple URI URID Vector atomTransfer beatTime
                bufferType cType childType eventTransfer frameTime supports timeUnit
            ext/buf-size# boundedBlockLength coarseBlockLength fixedBlockLength maxBlockLength
                minBlockLength nominalBlockLength powerOf2BlockLength sequenceSize
            ext/data-access# ext/instance-access# ext/uri-map#
            ext/dynmanifest# DynManifest
            ext/event# Event EventPort FrameStamp TimeStamp generatesTimeStamp generic inheritsEvent
                inheritsTimeStamp supportsEvent supportsTimeStamp
            ext/log# Entry Error Note Trace Warning log
            ext/midi# ActiveSense Aftertouch Bender ChannelPressure Chunk Clock Continue Controller
                HexByte MidiEvent NoteOff NoteOn ProgramChange QuarterFrame Reset SongPosition
                SongSelect Start Stop SystemCommon SystemExclusive SystemMessage SystemRealtime Tick
                TuneRequest VoiceMessage benderValue binding byteNumber channel chunk controllerNumber
                controllerValue noteNumber pressure programNumber property songNumber songPosition
                status statusMask velocity
            ext/morph# AutoMorphPort MorphPort currentType interface supportsType
            ext/options# Option interface options requiredOption supportedOption
            ext/parameters# CompressorControls ControlGroup EnvelopeControls FilterControls
                OscillatorControls amplitude attack bypass cutoffFrequency decay delay dryLevel
                frequency gain hold pulseWidth ratio release resonance sampleRate sustain threshold
                waveform wetDryRatio wetLevel
            ext/patch# Ack Copy Delete Error Get Insert Message Move Patch Post Put Request Response Set
                accept add body context destination property readable remove request sequenceNumber
                subject value wildcard writable
            ext/port-groups# ACN0 ACN1 ACN10 ACN11 ACN12 ACN13 ACN14 ACN15 ACN2 ACN3 ACN4 ACN5 ACN6 ACN7
                ACN8 ACN9 AmbisonicBH1P0Group AmbisonicBH1P1Group AmbisonicBH2P0Group
                AmbisonicBH2P1Group AmbisonicBH2P2Group AmbisonicBH3P0Group AmbisonicBH3P1Group
                AmbisonicBH3P2Group AmbisonicBH3P3Group AmbisonicGroup DiscreteGroup Element
                FivePointOneGroup FivePointZeroGroup FourPointZeroGroup Group InputGroup MidSideGroup
                MonoGroup OutputGroup SevenPointOneGroup SevenPointOneWideGroup SixPointOneGroup
                StereoGroup ThreePointZeroGroup center centerLeft centerRight element group
                harmonicDegree harmonicIndex left letterCode lowFrequencyEffects mainInput mainOutput
                rearCenter rearLeft rearRight right side sideChainOf sideLeft sideRight source
                subGroupOf
            ext/port-props# causesArtifacts continuousCV discreteCV displayPriority expensive
                hasStrictBounds logarithmic notAutomatic notOnGUI rangeSteps supportsStrictBounds
                trigger
            ext/presets# Bank Preset bank preset value
            ext/resize-port# asLargeAs minimumSize resize
            ext/state# State StateChanged freePath interface loadDefaultState makePath mapPath state
                threadSafeRestore
            ext/time# Position Rate Time bar barBeat beat beatUnit beatsPerBar beatsPerMinute frame
                framesPerSecond position speed
            ext/urid# map unmap
            ext/worker# interface schedule
            extensions/ui# CocoaUI Gtk3UI Gtk4UI GtkUI PortNotification PortProtocol Qt4UI Qt5UI Qt6UI UI WindowsUI
                X11UI backgroundColor binary fixedSize floatProtocol foregroundColor idleInterface
                makeSONameResident noUserResize notifyType parent peakProtocol plugin portIndex portMap
                portNotification portSubscribe protocol requestValue resize scaleFactor showInterface
                touch ui updateRate windowTitle
            extensions/units# Conversion Unit bar beat bpm cent cm coef conversion db degree factor
                frame hz inch khz km m mhz midiNote mile min mm ms name oct pc prefixConversion render s
                semitone12TET symbol to unit
            lv2core# AllpassPlugin AmplifierPlugin AnalyserPlugin AudioPort BandpassPlugin BandstopPlugin CVPort
                Channel ChorusPlugin CombPlugin CompressorPlugin ConstantPlugin ControlPort
                ConverterPlugin DelayPlugin Designation DistortionPlugin DynamicsPlugin EQPlugin
                EnvelopePlugin ExpanderPlugin ExtensionData Feature FilterPlugin FlangerPlugin
                FunctionPlugin GatePlugin GeneratorPlugin HighpassPlugin InputPort InstrumentPlugin
                LimiterPlugin LowpassPlugin MIDIPlugin Markdown MixerPlugin ModulatorPlugin
                MultiEQPlugin OscillatorPlugin OutputPort ParaEQPlugin Parameter PhaserPlugin
                PitchPlugin Plugin PluginBase Point Port PortBase PortProperty Resource ReverbPlugin
                ScalePoint SimulatorPlugin SpatialPlugin Specification SpectralPlugin Symbol
                UtilityPlugin WaveshaperPlugin appliesTo binary connectionOptional control default
                designation documentation enabled enumeration extensionData freeWheeling hardRTCapable
                inPlaceBroken index integer isLive isSideChain latency maximum microVersion minimum
                minorVersion name optionalFeature port portProperty project prototype reportsLatency
                requiredFeature sampleRate scalePoint shortName symbol toggled
            meta# bmwiedemann daste gabrbedd harry kfoltman larsl paniq
            """;

    /** With the URI of each specification itself. */
    private static final Set<String> ALL = parse();

    private Lv2Terms() {}

    static boolean contains(String uri) {
        return ALL.contains(uri);
    }

    /** The same name in another namespace, or else the most similar one, best in the same namespace; null if none is. */
    static @Nullable String nearest(String uri) {
        String name = Prefixes.localName(uri);
        String namespace = uri.substring(0, uri.length() - name.length());
        List<String> own =
                ALL.stream().filter(term -> term.startsWith(namespace)).toList();
        return Stream.<Supplier<Stream<String>>>of(
                        () -> own.stream()
                                .filter(term -> Prefixes.localName(term).equalsIgnoreCase(name)),
                        () -> ALL.stream()
                                .filter(term -> Prefixes.localName(term).equals(name)),
                        () -> similar(name, own),
                        () -> similar(name, ALL))
                .flatMap(Supplier::get)
                .findFirst()
                .orElse(null);
    }

    private static Stream<String> similar(String name, Collection<String> terms) {
        return Spelling.nearest(name, terms.stream().map(Prefixes::localName).toList()).stream()
                .flatMap(near ->
                        terms.stream().filter(term -> Prefixes.localName(term).equals(near)));
    }

    private static Set<String> parse() {
        Set<String> all = new LinkedHashSet<>();
        String namespace = "";
        for (StringTokenizer words = new StringTokenizer(TERMS); words.hasMoreTokens(); ) {
            String word = words.nextToken();
            if (word.endsWith("#")) {
                namespace = BASE + word;
                all.add(namespace.substring(0, namespace.length() - 1));
            } else {
                all.add(namespace + word);
            }
        }
        return all;
    }
}
