// twitter.json, to be read with the camelToSnake policy.
import { JsonDateTime, JsonType, t } from 'classwire';

const dateFormat = 'D M d H:i:s O Y';

// A tweet's id is past 2^53, so it is no t.int().
const tweetId = Number;

export class Metadata {
  @JsonType(String) resultType!: string;
  @JsonType(String) isoLanguageCode!: string;
}

export class Link {
  @JsonType(String) url!: string;
  @JsonType(String) expandedUrl!: string;
  @JsonType(String) displayUrl!: string;
  @JsonType([t.int()]) indices!: number[];
}

export class Links {
  @JsonType([Link]) urls!: Link[];
}

export class UserEntities {
  @JsonType(t.optional(Links)) url?: Links;
  @JsonType(Links) description!: Links;
}

export class User {
  @JsonType(t.int()) id!: number;
  @JsonType(String) idStr!: string;
  @JsonType(String) name!: string;
  @JsonType(String) screenName!: string;
  @JsonType(String) location!: string;
  @JsonType(String) description!: string;
  @JsonType(t.nullable(String)) url!: string | null;
  @JsonType(UserEntities) entities!: UserEntities;
  @JsonType(Boolean) protected!: boolean;
  @JsonType(t.int()) followersCount!: number;
  @JsonType(t.int()) friendsCount!: number;
  @JsonType(t.int()) listedCount!: number;
  @JsonDateTime(dateFormat) createdAt!: Date;
  @JsonType(t.int()) favouritesCount!: number;
  @JsonType(t.nullable(t.int())) utcOffset!: number | null;
  @JsonType(t.nullable(String)) timeZone!: string | null;
  @JsonType(Boolean) geoEnabled!: boolean;
  @JsonType(Boolean) verified!: boolean;
  @JsonType(t.int()) statusesCount!: number;
  @JsonType(String) lang!: string;
  @JsonType(Boolean) contributorsEnabled!: boolean;
  @JsonType(Boolean) isTranslator!: boolean;
  @JsonType(Boolean) isTranslationEnabled!: boolean;
  @JsonType(String) profileBackgroundColor!: string;
  @JsonType(String) profileBackgroundImageUrl!: string;
  @JsonType(String) profileBackgroundImageUrlHttps!: string;
  @JsonType(Boolean) profileBackgroundTile!: boolean;
  @JsonType(String) profileImageUrl!: string;
  @JsonType(String) profileImageUrlHttps!: string;
  @JsonType(t.optional(String)) profileBannerUrl?: string;
  @JsonType(String) profileLinkColor!: string;
  @JsonType(String) profileSidebarBorderColor!: string;
  @JsonType(String) profileSidebarFillColor!: string;
  @JsonType(String) profileTextColor!: string;
  @JsonType(Boolean) profileUseBackgroundImage!: boolean;
  @JsonType(Boolean) defaultProfile!: boolean;
  @JsonType(Boolean) defaultProfileImage!: boolean;
  @JsonType(Boolean) following!: boolean;
  @JsonType(Boolean) followRequestSent!: boolean;
  @JsonType(Boolean) notifications!: boolean;
}

export class Tag {
  @JsonType(String) text!: string;
  @JsonType([t.int()]) indices!: number[];
}

export class Mention {
  @JsonType(String) screenName!: string;
  @JsonType(String) name!: string;
  @JsonType(t.int()) id!: number;
  @JsonType(String) idStr!: string;
  @JsonType([t.int()]) indices!: number[];
}

export class Size {
  @JsonType(t.int()) w!: number;
  @JsonType(t.int()) h!: number;
  @JsonType(String) resize!: string;
}

export class Sizes {
  @JsonType(Size) medium!: Size;
  @JsonType(Size) small!: Size;
  @JsonType(Size) thumb!: Size;
  @JsonType(Size) large!: Size;
}

export class Media {
  @JsonType(tweetId) id!: number;
  @JsonType(String) idStr!: string;
  @JsonType([t.int()]) indices!: number[];
  @JsonType(String) mediaUrl!: string;
  @JsonType(String) mediaUrlHttps!: string;
  @JsonType(String) url!: string;
  @JsonType(String) displayUrl!: string;
  @JsonType(String) expandedUrl!: string;
  @JsonType(String) type!: string;
  @JsonType(Sizes) sizes!: Sizes;
  @JsonType(t.optional(tweetId)) sourceStatusId?: number;
  @JsonType(t.optional(String)) sourceStatusIdStr?: string;
}

export class Entities {
  @JsonType([Tag]) hashtags!: Tag[];
  @JsonType([Tag]) symbols!: Tag[];
  @JsonType([Link]) urls!: Link[];
  @JsonType([Mention]) userMentions!: Mention[];
  @JsonType(t.optional([Media])) media?: Media[];
}

export class Point {
  @JsonType(String) type!: string;
  @JsonType([Number]) coordinates!: number[];
}

export class Place {
  @JsonType(String) id!: string;
  @JsonType(String) fullName!: string;
  @JsonType(String) countryCode!: string;
}

export class Status {
  @JsonType(Metadata) metadata!: Metadata;
  @JsonDateTime(dateFormat) createdAt!: Date;
  @JsonType(tweetId) id!: number;
  @JsonType(String) idStr!: string;
  @JsonType(String) text!: string;
  @JsonType(String) source!: string;
  @JsonType(Boolean) truncated!: boolean;
  @JsonType(t.nullable(tweetId)) inReplyToStatusId!: number | null;
  @JsonType(t.nullable(String)) inReplyToStatusIdStr!: string | null;
  @JsonType(t.nullable(t.int())) inReplyToUserId!: number | null;
  @JsonType(t.nullable(String)) inReplyToUserIdStr!: string | null;
  @JsonType(t.nullable(String)) inReplyToScreenName!: string | null;
  @JsonType(User) user!: User;
  @JsonType(t.nullable(Point)) geo!: Point | null;
  @JsonType(t.nullable(Point)) coordinates!: Point | null;
  @JsonType(t.nullable(Place)) place!: Place | null;
  @JsonType(t.nullable([t.int()])) contributors!: number[] | null;
  @JsonType(t.optional(() => Status)) retweetedStatus?: Status;
  @JsonType(t.int()) retweetCount!: number;
  @JsonType(t.int()) favoriteCount!: number;
  @JsonType(Entities) entities!: Entities;
  @JsonType(Boolean) favorited!: boolean;
  @JsonType(Boolean) retweeted!: boolean;
  @JsonType(t.optional(Boolean)) possiblySensitive?: boolean;
  @JsonType(String) lang!: string;
}

export class SearchMetadata {
  @JsonType(Number) completedIn!: number;
  @JsonType(tweetId) maxId!: number;
  @JsonType(String) maxIdStr!: string;
  @JsonType(String) nextResults!: string;
  @JsonType(String) query!: string;
  @JsonType(String) refreshUrl!: string;
  @JsonType(t.int()) count!: number;
  @JsonType(tweetId) sinceId!: number;
  @JsonType(String) sinceIdStr!: string;
}

export class SearchResult {
  @JsonType([Status]) statuses!: Status[];
  @JsonType(SearchMetadata) searchMetadata!: SearchMetadata;
}
