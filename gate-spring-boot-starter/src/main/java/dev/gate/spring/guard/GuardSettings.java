package dev.gate.spring.guard;

import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The keys under {@code gate.guards.<name>}. The setters chain. */
public final class GuardSettings {

    /** How the guard knows who is calling: session, token, context, or the name of a GuardDriver. */
    private @Nullable String driver;

    /** Name of the provider that has its users. */
    private @Nullable String provider;

    /** Path patterns that get a filter chain of this guard and need a signed-in user. */
    private List<String> paths = List.of();

    /** Paths that guests may reach too, each with an optional method, as in "GET /posts/**". */
    private List<String> permit = List.of();

    /** Path of the application's login page, to which the form also posts. By default the page is generated. */
    private @Nullable String loginPage;

    /** Path to post to for signing out. By default "logout" at the base of the first path. */
    private @Nullable String logoutUrl;

    /** Where a login leads when no request was saved. By default the base of the first path. */
    private @Nullable String home;

    /** How long a remember-me cookie lasts. By default there is none. */
    private @Nullable Duration remember;

    /** Query parameter, form field or top-level JSON field that may hold the token. */
    private @Nullable String inputKey;

    /** Column or property that holds the token. By default api_token. */
    private @Nullable String storageKey;

    /** Whether the stored token is the SHA-256 hex of the token, and not the token itself. */
    private boolean hash = true;

    /** Whether the password of HTTP Basic may hold the token. */
    private boolean basic;

    /** How many failed passwords one account may have from one address, and in what time, as in "5/1m"; or "off". */
    private @Nullable String throttle;

    /** Whether the login also takes JSON, and the CSRF token is in the XSRF-TOKEN cookie. */
    private boolean spa;

    /** Whether the guard serves its login URL. If not, the application signs users in from code. */
    private boolean form = true;

    /** Whether a login stores a new password hash when the PasswordEncoder bean wants one. */
    private boolean rehash;

    /** Name of a session guard whose login counts on this token guard's paths when a request has no token. */
    private @Nullable String also;

    /** Table that holds the tokens, several for a user, in place of a column. */
    private @Nullable String table;

    /** What the token table's tokenable_type holds. By default the provider's name. */
    private @Nullable String ownerType;

    /** How long after its creation every token of the table expires. By default only its own expiry counts. */
    private @Nullable Duration maxAge;

    /** Settings for a driver that a GuardDriver bean adds. */
    private Map<String, String> options = new LinkedHashMap<>();

    public @Nullable String getDriver() {
        return driver;
    }

    public GuardSettings setDriver(@Nullable String driver) {
        this.driver = driver;
        return this;
    }

    public @Nullable String getProvider() {
        return provider;
    }

    public GuardSettings setProvider(@Nullable String provider) {
        this.provider = provider;
        return this;
    }

    public List<String> getPaths() {
        return paths;
    }

    public GuardSettings setPaths(List<String> paths) {
        this.paths = paths;
        return this;
    }

    public List<String> getPermit() {
        return permit;
    }

    public GuardSettings setPermit(List<String> permit) {
        this.permit = permit;
        return this;
    }

    public @Nullable String getLoginPage() {
        return loginPage;
    }

    public GuardSettings setLoginPage(@Nullable String loginPage) {
        this.loginPage = loginPage;
        return this;
    }

    public @Nullable String getLogoutUrl() {
        return logoutUrl;
    }

    public GuardSettings setLogoutUrl(@Nullable String logoutUrl) {
        this.logoutUrl = logoutUrl;
        return this;
    }

    public @Nullable String getHome() {
        return home;
    }

    public GuardSettings setHome(@Nullable String home) {
        this.home = home;
        return this;
    }

    public @Nullable Duration getRemember() {
        return remember;
    }

    public GuardSettings setRemember(@Nullable Duration remember) {
        this.remember = remember;
        return this;
    }

    public @Nullable String getInputKey() {
        return inputKey;
    }

    public GuardSettings setInputKey(@Nullable String inputKey) {
        this.inputKey = inputKey;
        return this;
    }

    public @Nullable String getStorageKey() {
        return storageKey;
    }

    public GuardSettings setStorageKey(@Nullable String storageKey) {
        this.storageKey = storageKey;
        return this;
    }

    public boolean isHash() {
        return hash;
    }

    public GuardSettings setHash(boolean hash) {
        this.hash = hash;
        return this;
    }

    public boolean isBasic() {
        return basic;
    }

    public GuardSettings setBasic(boolean basic) {
        this.basic = basic;
        return this;
    }

    public @Nullable String getThrottle() {
        return throttle;
    }

    public GuardSettings setThrottle(@Nullable String throttle) {
        this.throttle = throttle;
        return this;
    }

    public boolean isSpa() {
        return spa;
    }

    public GuardSettings setSpa(boolean spa) {
        this.spa = spa;
        return this;
    }

    public boolean isForm() {
        return form;
    }

    public GuardSettings setForm(boolean form) {
        this.form = form;
        return this;
    }

    public boolean isRehash() {
        return rehash;
    }

    public GuardSettings setRehash(boolean rehash) {
        this.rehash = rehash;
        return this;
    }

    public @Nullable String getAlso() {
        return also;
    }

    public GuardSettings setAlso(@Nullable String also) {
        this.also = also;
        return this;
    }

    public @Nullable String getTable() {
        return table;
    }

    public GuardSettings setTable(@Nullable String table) {
        this.table = table;
        return this;
    }

    public @Nullable String getOwnerType() {
        return ownerType;
    }

    public GuardSettings setOwnerType(@Nullable String ownerType) {
        this.ownerType = ownerType;
        return this;
    }

    public @Nullable Duration getMaxAge() {
        return maxAge;
    }

    public GuardSettings setMaxAge(@Nullable Duration maxAge) {
        this.maxAge = maxAge;
        return this;
    }

    public Map<String, String> getOptions() {
        return options;
    }

    public GuardSettings setOptions(Map<String, String> options) {
        this.options = options;
        return this;
    }
}
